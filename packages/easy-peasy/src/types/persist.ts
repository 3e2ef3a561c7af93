import type { Unchecked } from './members.js'

/** Custom storage, sync or async. It is handed plain objects, not text. */
export interface PersistStorage {
  getItem: (key: string) => Unchecked
  setItem: (key: string, data: Unchecked) => unknown
  removeItem: (key: string) => unknown
}

/** Converts the value of one key of a persisted slice. */
export type Transform = (value: Unchecked, key: string, slice?: Unchecked) => Unchecked

/** Converts each key of a slice: `in` on the way to storage, `out` on the way back. */
export interface Transformer {
  in?: Transform
  out?: Transform
}

/** Limits a transformer to some keys. */
export interface TransformConfig {
  whitelist?: readonly string[]
  blacklist?: readonly string[]
}

/** The options of `persist`. */
export interface PersistConfig<Model extends object = Unchecked> {
  /** Saves only these keys. */
  allow?: readonly (keyof Model)[]
  /** Leaves these keys out. */
  deny?: readonly (keyof Model)[]
  /** The older name of `allow`. */
  whitelist?: readonly (keyof Model)[]
  /** The older name of `deny`. */
  blacklist?: readonly (keyof Model)[]
  /** How saved data meets the model's. Default `mergeDeep`. */
  mergeStrategy?: 'mergeDeep' | 'mergeShallow' | 'overwrite'
  /** Numbered steps that change saved data in place, up to `migrationVersion`. */
  migrations?: { migrationVersion: number; [version: number]: (state: Unchecked) => unknown }
  /** Default `sessionStorage`. */
  storage?: 'localStorage' | 'sessionStorage' | PersistStorage
  transformers?: readonly Transformer[]
}
