import { connect } from 'duetto/react'
import { Component } from 'react'
import { auth, cart } from './shop.js'

class Summary extends Component<{ total: number; user: string | null; title: string }> {}

const withTotal = connect(cart, (state) => ({ total: state.total }))
const Connected = connect(auth, ({ user }) => ({ user }))(withTotal(Summary))

export const summary = <Connected title="Cart" />
// @ts-expect-error the other props are still required
export const untitled = <Connected />
// @ts-expect-error the total is a number
connect(cart, (state) => ({ total: state.coupon }))(Summary)
