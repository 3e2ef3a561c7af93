import type { Dictionary } from '../data/kinds.js'
import { DuettoError } from '../errors.js'

/** A user's function. The public types describe each kind; the runtime only passes things on. */
export type Callback = (...args: unknown[]) => unknown

export type Concurrency = 'parallel' | 'latest' | 'queue' | 'first'

/** What a need refers to: a model or a service. */
export interface Need {
  readonly name: string
}

export interface ThunkPart {
  kind: 'thunk'
  key: string
  value: Callback
  concurrency?: Concurrency
  /** The `key` option. */
  keyOf?: Callback
  debounce?: number
}

/** One thing that a method added to a model or a plug-in. */
export type Part =
  | { kind: 'computed' | 'action' | 'setup'; key: string; value: Callback }
  | ThunkPart
  | { kind: 'state key'; key: string; value: unknown }
  | { kind: 'mount'; key: string; value: Definition }
  | { kind: 'need'; key: string; value: Need }
  | { kind: 'listener'; key?: undefined; value: Callback; pick: Callback }
  | { kind: 'effect' | 'check' | 'repair'; key?: undefined; value: Callback }

/** A model as the runtime sees it. */
export interface Definition {
  readonly name: string
  readonly parts: readonly Part[]
  /** The initial state, or the function that makes it. Never handed out. */
  readonly initial: Dictionary | ((input: unknown) => Dictionary)
  /** The model that this one was extended from. */
  readonly base?: Definition
}

export function setterName(key: string): string {
  return `set${key.charAt(0).toUpperCase()}${key.slice(1)}`
}

/** Throws if two members share a name. Only an action may take a setter's. */
export function checkNames(model: string, state: object, parts: readonly Part[]): void {
  const taken = new Map<string, { kind: string; value?: unknown }>()
  const claim = (name: string, key: string, kind: string, value?: unknown): void => {
    const earlier = taken.get(name)
    const allowed =
      kind === 'need' ? earlier?.value === value : kind === 'action' && earlier?.kind === 'setter'
    if (earlier && !allowed) throw duplicateName(model, kind, key, earlier.kind)
    taken.set(name, { kind, value })
  }
  const keys = Object.keys(state)
  for (const name of keys.map(setterName)) claim(name, name, 'setter')
  for (const key of keys) taken.set(key, { kind: 'state key' })
  for (const { kind, key, value } of parts) {
    // Needs and set-ups are not members, so each kind has its names to itself.
    if (key) claim(kind === 'need' || kind === 'setup' ? `${kind} ${key}` : key, key, kind, value)
    if (kind === 'state key') claim(setterName(key), setterName(key), 'setter')
  }
}

export function duplicateName(model: string, kind: string, key: string, earlier: string): Error {
  return new DuettoError(
    model,
    `Duplicate name: the ${kind} "${key}" is already defined (${earlier}). Rename one of them.`,
  )
}
