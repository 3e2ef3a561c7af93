import { createStore } from 'duetto'
import { counter } from './counter.js'

const store = createStore(counter)
store.actions.add(2)
console.log(store.state.double.toFixed())

// @ts-expect-error The payload's type is inferred, so it is not `any`.
export const mistake = () => store.actions.add('2')
