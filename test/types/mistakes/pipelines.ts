import {
  components,
  defaultProps,
  derive,
  handlers,
  inject,
  local,
  mapProps,
  run,
  type Stage,
} from 'duetto'
import { price, tally } from '../cases/pipelines.js'

// error: 'number' is not assignable to type 'string'
price.with(derive('label', (a) => a.props.amount))
// error: 'handlers' does not exist
price.with(derive('label', (a) => `${a.handlers}`))
// error: 'label' does not exist
price.with(derive('label', (a) => a.label))
// error: 'lifecycle' does not exist
price.force(derive('label', (a) => a.lifecycle))
// error: 'lable' does not exist
price.with(derive('size', (a) => a.lable))
// error: not assignable
price.with(inject('wallet', tally))
// error: not assignable
price.with(handlers({ add: (_, by: string) => by }))

const titled = price.with(components({ Title: (props: { text: string }) => props.text }))
// error: not assignable
titled.with(components({ Title: (props: { count: number }) => props.count }))

// error: not assignable
price.with(defaultProps({ currency: 1 }))
// error: not assignable
price.with(defaultProps({ curency: 'EUR' }))
// error: 'amount' is missing
price.with(mapProps((outer: { cents: number }) => ({ cents: outer.cents })))
// error: Expected 3 arguments
price.with(local('other', tally))
// error: 'string' is not assignable to type 'number'
price.with(local('other', tally, (a) => a.label))

declare const needsUser: Stage<'name', string, { user: { name: string } }>
// error: 'user' is missing
price.with(needsUser)

// error: "lable"
price.stage('lable')
// error: 'amount' is missing
run(price, { props: {} })
// error: read-only
run(price, { props: { amount: 1 } }).args.label = ''
