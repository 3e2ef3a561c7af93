import { PASSED, markLookups } from '../../state/read/results.js'

/** Marks a stable callback, so that a derived value hands it on as it is and not as a look-up. */
export function keepIdentity<Callback>(callback: Callback): Callback {
  markLookups(callback, PASSED)
  return callback
}
