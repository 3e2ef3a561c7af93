import { isData, type Data } from '../../data/records.js'
import { deserialize, serialize } from '../../data/serialize.js'
import { isVersion, stepsOf, versionOf, type PersistOptions } from './options.js'

const FORMAT = 1

/** Saved state, in the shape of the present version. */
export interface Saved {
  readonly state: Data
  readonly migrated: boolean
}

export function encode(state: Data, options: PersistOptions, indent?: number): string {
  return serialize({ format: FORMAT, version: versionOf(options), state }, indent)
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
  const { version } = saved
  if (!isVersion(version)) throw new Error('"version" is not a whole number')
  if (!isData(saved.state)) throw new Error('"state" is not an object')

  let state = saved.state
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
  return { state, migrated: version < versionOf(options) }
}
