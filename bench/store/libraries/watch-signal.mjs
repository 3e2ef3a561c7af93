import { effect } from '@preact/signals-core'

/** Calls the listener when the selection changes, at the cost of one effect. */
export function watch(select, listener) {
  let started = false
  let previous
  effect(() => {
    const next = select()
    if (started && next !== previous) listener(next)
    started = true
    previous = next
  })
}
