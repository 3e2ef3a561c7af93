import { sameData } from '../../data/equality.js'
import { isData, keysOfAll, own, type Data } from '../../data/records.js'

/** Gives `saved` the keys that only `defaults` has, in nested objects too. */
export function fillDeep(defaults: unknown, saved: unknown): unknown {
  if (!isData(defaults) || !isData(saved)) return saved
  return Object.fromEntries(
    keysOfAll(saved, defaults).map((key) => [
      key,
      Object.hasOwn(saved, key) ? fillDeep(own(defaults, key), saved[key]) : defaults[key],
    ]),
  )
}

/**
 * Combines this tab's unsaved changes with what another tab saved, key by key. Where both changed
 * the same value, this tab's stays, since it is saved last.
 */
export function mergeChanges(base: Data, mine: Data, theirs: Data): Data {
  const missing = Symbol()
  const entries = keysOfAll(theirs, mine).map((key): [string, unknown] => {
    const [old, local, remote] = [base, mine, theirs].map((data) =>
      Object.hasOwn(data, key) ? data[key] : missing,
    )
    if (sameData(old, local)) return [key, remote]
    const nested = isData(old) && isData(local) && isData(remote)
    return [key, nested ? mergeChanges(old, local, remote) : local]
  })
  return Object.fromEntries(entries.filter(([, value]) => value !== missing))
}
