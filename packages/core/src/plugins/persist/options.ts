import { DuettoError } from '../../errors.js'

/** Where `persist` keeps its text. Each method may answer at once or with a promise. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  removeItem(key: string): unknown
  /** Spaces to indent the saved JSON by, for a storage that people read. */
  readonly indent?: number
  /** Keeps other processes from saving under a key, until the function that it returns is called. */
  lock?(key: string): () => void
}

/** Turns the state of one version into that of the next. No type describes an old state. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Migration = (old: any) => object

/** The options of `persist`. */
export interface PersistOptions<State = Record<string, unknown>> {
  /** The name in the storage, or a function that makes it from the initial state. */
  key: string | ((state: State) => string)
  /** The default is `localStorage`, and nothing where there is none. */
  storage?: PersistStorage | undefined
  /** Saves only these keys. */
  pick?: readonly (keyof State & string)[]
  /** Saves all but these keys. */
  omit?: readonly (keyof State & string)[]
  /** The version of the state's shape. The default is the highest step of `migrate`, or 0. */
  version?: number
  /** Steps by the version that they lead to. Those above the saved version run in order. */
  migrate?: Record<number, Migration>
  /** `'deep'` also gives new keys of nested objects their defaults. */
  merge?: 'shallow' | 'deep'
  /**
   * With `false`, what other writers save is taken in only when this one saves. With `true`, a text
   * that vanishes without a `clearSaved()` takes the saved keys back to their defaults too.
   */
  sync?: boolean
}

export function isVersion(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0
}

export function stepsOf({ migrate = {} }: PersistOptions): number[] {
  return Object.keys(migrate).map(Number)
}

export function versionOf(options: PersistOptions): number {
  return options.version ?? Math.max(0, ...stepsOf(options))
}

export function isStorage(value: unknown): value is PersistStorage {
  const storage = value as Record<string, unknown> | undefined
  return ['getItem', 'setItem', 'removeItem'].every((name) => typeof storage?.[name] === 'function')
}

/** Refuses options that would lose data or do nothing. */
export function checkOptions(model: string, key: unknown, options: PersistOptions): void {
  const need = (met: unknown, what: string): void => {
    if (!met) throw new DuettoError(model, `persist() needs ${what}.`)
  }
  need(key && typeof key === 'string', "a key that is a string, as in persist({ key: 'cart' })")
  const { storage, pick = [], omit = [], migrate, merge = 'shallow' } = options
  const version = versionOf(options)
  need(
    storage === undefined || isStorage(storage),
    'a storage with getItem, setItem and removeItem',
  )
  need(Array.isArray(pick) && Array.isArray(omit), 'pick and omit to be arrays of keys')
  need(merge === 'shallow' || merge === 'deep', "merge to be 'shallow' or 'deep'")
  need(
    typeof migrate !== 'function' &&
      stepsOf(options).every((step) => isVersion(step) && typeof migrate![step] === 'function'),
    'migrate to map versions to functions, as in { 1: (old) => next }',
  )
  need(isVersion(version), 'a version that is a whole number, 0 or more')
  need(Math.max(0, ...stepsOf(options)) <= version, 'a version as high as the last step of migrate')
}

/** Where one model is saved. */
export interface Place {
  readonly key: string
  readonly storage: PersistStorage
  /** Whether it is `localStorage`, whose tabs hear of each other's saves by its own event. */
  readonly local: boolean
}

/** An error about the text under a key. */
export function savedError(
  model: string,
  key: string,
  problemAndFix: string,
  cause?: unknown,
): Error {
  const message = `The saved state "${key}" ${problemAndFix}.`
  return new DuettoError(model, message, cause === undefined ? undefined : { cause })
}
