import { isData, type Data } from '../../data/records.js'
import { deserialize } from '../../data/serialize.js'
import { isVersion, stepsOf, versionOf, type PersistOptions } from './options.js'
import { isStamp, type Stamp } from './writers/stamp.js'

const FORMAT = 1

/** What a text may hold beside the state. A reader that knows none of it loses no state. */
export interface Extras {
  readonly stamp?: Stamp | undefined
  /** The numbers of the damaged copies whose data the state lacks. */
  readonly damaged?: readonly number[] | undefined
  /** Opens the copy of a closing page's unsaved changes that its tab keeps. */
  readonly secret?: string | undefined
  readonly origin?: Origin | undefined
}

/** In the text of a closing page's unsaved changes, what they were made to. */
export interface Origin {
  /** The state that was known to be saved. */
  readonly saved: Data
  /** The state of a write that may or may not have landed. */
  readonly sent?: Data | undefined
  /** The saves that the page had made or seen, that write included. */
  readonly seen: Stamp
  /** Whether one of those was known to be in the storage. */
  readonly stamped: boolean
}

/** Saved state, in the shape of the present version. */
export interface Saved extends Extras {
  readonly state: Data
  readonly migrated: boolean
}

/** All that a text says. */
export function envelope(state: Data, extras: Extras, options: PersistOptions): Data {
  const given = Object.entries(extras).filter(([, value]) => value)
  return { format: FORMAT, version: versionOf(options), ...Object.fromEntries(given), state }
}

/** An editor may have put a byte-order mark first. */
function withoutMark(text: string): string {
  return text.replace(/^\uFEFF/, '')
}

/** Says what is newer about a text than this program knows, if anything is. */
export function findNewer(text: string, options: PersistOptions): string | undefined {
  try {
    const { format, version } = JSON.parse(withoutMark(text))
    if (typeof format === 'number' && format > FORMAT) return `format ${format}`
    if (typeof version === 'number' && version > versionOf(options)) return `version ${version}`
  } catch {
    // Unreadable text is damaged, not newer.
  }
  return undefined
}

/** Reads saved text and brings it up to the present version. Throws the cause if it cannot. */
export function decode(text: string, options: PersistOptions): Saved {
  const saved: unknown = deserialize(withoutMark(text))
  if (!isData(saved) || saved.format !== FORMAT)
    throw new Error(`"format" is not the number ${FORMAT}`)
  const { version, state, stamp, damaged, secret } = saved
  const origin = saved.origin as Origin | undefined
  if (!isVersion(version)) throw new Error('"version" is not a whole number')
  if (version > versionOf(options)) throw new Error('"version" is too high')
  if (!isData(state)) throw new Error('"state" is not an object')
  return {
    state: migrate(state, version, options),
    migrated: version < versionOf(options),
    stamp: isStamp(stamp) ? stamp : undefined,
    damaged: Array.isArray(damaged) ? damaged.filter(isVersion) : undefined,
    secret: typeof secret === 'string' ? secret : undefined,
    origin: isStamp(origin?.seen)
      ? {
          ...origin,
          saved: migrate(origin.saved, version, options),
          sent: origin.sent && migrate(origin.sent, version, options),
        }
      : undefined,
  }
}

function migrate(state: Data, version: number, options: PersistOptions): Data {
  for (const step of stepsOf(options).filter((to) => to > version)) {
    let next: unknown
    try {
      next = options.migrate![step]!(state)
    } catch (cause) {
      throw new Error(`migration ${step} threw ${String(cause)}`, { cause })
    }
    if (!isData(next)) throw new Error(`migration ${step} did not return a plain object`)
    state = next
  }
  return state
}
