import { DuettoError } from '../errors.js'
import type { Host } from './host.js'

/** Whether two names have the same letters, but for a slip or two. */
function isSlip(typed: string, meant: string): boolean {
  const rest = [...meant.toLowerCase()]
  const extra = [...typed.toLowerCase()].filter((letter) => {
    const index = rest.indexOf(letter)
    return index < 0 || !rest.splice(index, 1)
  })
  return extra.length + rest.length <= Math.min(2, meant.length / 2)
}

/**
 * Refuses a misspelt key in an option such as `pick`. A key that is like no other may be an optional
 * one, which the state gains later, so it is only reported.
 * @param option Such as `undoable({ pick })`.
 */
export function checkKeys(host: Host, option: string, given: readonly string[] = []): void {
  const keys = Object.keys({ ...host.defaults(), ...host.snapshot() })
  for (const key of given.filter((each) => !keys.includes(each))) {
    const meant = keys.find((each) => isSlip(String(key), each))
    const error = new DuettoError(
      host.name,
      `${option} names "${key}", which is no key of the state. Write ${meant ? `"${meant}"` : `one of ${keys.join(', ')}`}, or give the key an initial value, if only undefined.`,
    )
    if (meant) throw error
    host.report(error, 'plugin')
  }
}
