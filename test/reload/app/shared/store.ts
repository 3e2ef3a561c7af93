import { createStore } from 'duetto'
import { counter } from './counter.js'

export const store = createStore(counter)

import.meta.hot?.accept('./counter.js', (next) => next && store.reconfigure(next.counter))
