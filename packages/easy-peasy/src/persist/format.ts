import { copyData } from '../../../core/src/data/copy.js'
import { isData, type Data } from '../../../core/src/data/records.js'
import { put } from '../objects.js'
import type { PersistConfig, Transform, TransformConfig, Transformer } from '../types/persist.js'

const MARKER = '_migrationVersion'

/**
 * Makes a transformer for `persist`, limited to some keys if you like.
 *
 * @example createTransform((date) => date.toISOString(), (text) => new Date(text), { whitelist: ['at'] })
 */
export function createTransform(
  inbound?: Transform | null,
  outbound?: Transform | null,
  { whitelist, blacklist }: TransformConfig = {},
): Transformer {
  const limited =
    (transform?: Transform | null): Transform =>
    (value, key, slice) => {
      const applies = (whitelist?.includes(key) ?? true) && !blacklist?.includes(key)
      return transform && applies ? transform(value, key, slice) : value
    }
  return { in: limited(inbound), out: limited(outbound) }
}

function transformKey(data: Data, key: string, transforms: (Transform | undefined)[]): void {
  const value = transforms.reduce((last, next) => (next ? next(last, key, data) : last), data[key])
  put(data, key, value)
}

/** What is saved of a slice. It takes over `state`, a copy. */
export function toSaved(state: Data, config: PersistConfig): Data {
  const { transformers = [], migrations } = config
  const allow = config.allow ?? config.whitelist ?? []
  const deny = config.deny ?? config.blacklist ?? []
  const marker = state[MARKER] ?? migrations?.migrationVersion
  for (const key of Object.keys(state)) {
    if ((allow.length && !allow.includes(key)) || deny.includes(key)) delete state[key]
  }
  const transforms = transformers.map((transformer) => transformer.in)
  for (const key of Object.keys(state)) if (key !== MARKER) transformKey(state, key, transforms)
  // Always saved, and as a plain number: without it, the next load would migrate this data again.
  if (migrations && marker) state[MARKER] = marker
  return state
}

/** Saved data, migrated and transformed. The original is left alone. */
export function fromSaved(saved: Data, { transformers = [], migrations }: PersistConfig): Data {
  let data = copyData(saved) as Data
  const transforms = transformers.map((transformer) => transformer.out).reverse()
  // easy-peasy passes the marker through the transformers too.
  if (MARKER in data && typeof data[MARKER] !== 'number') transformKey(data, MARKER, transforms)
  if (migrations) data = migrate(data, migrations)
  for (const key of Object.keys(data)) if (key !== MARKER) transformKey(data, key, transforms)
  return data
}

function migrate(saved: Data, migrations: NonNullable<PersistConfig['migrations']>): Data {
  const { migrationVersion: target = 0 } = migrations
  const start = saved[MARKER] ?? 0
  if (typeof start !== 'number' || typeof target !== 'number') {
    throw new Error('No migration version found')
  }
  let data = saved
  for (let version = start + 1; version <= target; version++) {
    const step = migrations[version]
    if (!step) throw new Error(`No migrator found for \`migrationVersion\` ${version}`)
    const result = step(data)
    data = { ...(isData(result) ? result : data), [MARKER]: version }
  }
  return data
}

/** Saved data of another type than the model's is from another model, and loses. */
function conflicts(own: unknown, saved: unknown): boolean {
  if (own === null || own === undefined || saved === null || saved === undefined) return false
  return typeof own !== typeof saved || (Array.isArray(own) && !Array.isArray(saved))
}

/** A slice's state with its saved data merged in. */
export function mergeSaved(state: unknown, saved: Data, strategy = 'mergeDeep'): Data {
  if (strategy === 'overwrite' || typeof state !== 'object' || !state) return saved
  // An instance can't be copied, and must not lose its methods to the fields that JSON kept of it.
  const merged = isData(state) ? { ...state } : (state as Data)
  for (const [key, value] of Object.entries(saved)) {
    const own = Object.hasOwn(merged, key) ? merged[key] : undefined
    if (conflicts(own, value)) continue
    put(merged, key, strategy === 'mergeDeep' && isData(value) ? mergeSaved(own, value) : value)
  }
  return merged
}
