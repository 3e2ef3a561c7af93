// Needs no device, so its bundle runs in Node.
import { effect } from '@preact/signals-core'
import { useScope } from 'duetto/react'
import { loader } from './loader'

const store = require('duetto').createStore(loader)
let seen
effect(() => void (seen = store.state.count))
store.actions
  .load()
  .then(() => console.log(`${seen},${require('duetto/react').useScope === useScope}`))
