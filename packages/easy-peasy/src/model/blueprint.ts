import { DuettoError } from 'duetto'
import { isData, type Data } from '../../../core/src/data/records.js'
import { put, type Path } from '../objects.js'
import { isDefinition, type Definition, type Kind } from './definitions.js'

/** A helper, and where it sits in the model. */
export type Member<Kinds extends Kind = Kind> = Definition<Kinds> & {
  readonly key: string
  readonly parent: Path
  readonly path: Path
}

/** An object of the model that has helpers in or below it. */
export interface Slice {
  readonly path: Path
  readonly children: Map<string, Slice>
  readonly computeds: Map<string, Definition<'computed'>>
  /** The keys of those that may read other slices. */
  readonly foreign: Set<string>
  /** Has computed values, in or below it. */
  derives: boolean
  /** One of those takes the store's state, so it can change while the slice does not. */
  readsStore: boolean
}

/** A model, sorted into its state and its logic. */
export interface Blueprint {
  readonly defaults: Data
  readonly root: Slice
  /** In the model's order, except that a slice's `persist` comes after all that is in the slice. */
  readonly members: readonly Member[]
}

/** The dispatched type of a member, such as `@action.todos.add`. */
export function typeOf({ '~kind': kind, path }: Member): string {
  return `@${kind === 'thunkStages' ? 'action' : kind}.${path.join('.')}`
}

export function membersOf<Kinds extends Kind>(
  { members }: Blueprint,
  ...kinds: Kinds[]
): Member<Kinds>[] {
  return members.filter((member) => kinds.includes(member['~kind'] as Kinds)) as never
}

/** The source of a function that names one parameter and can reach no other. */
const ONE_PARAMETER = /^(?:function\b[^(]*)?\(?\s*(?:[\w$]+|\{[\w$\s,:]*\})\s*(?:\)|=>)/
const HIDDEN_PARAMETERS = /\barguments\b|\[(?:native |byte)code\]/

/**
 * Whether a computed value may depend on other slices. A function's `length` cannot tell, as it
 * leaves out parameters that have defaults. In doubt the answer is yes, which costs only time.
 */
function readsStore({ resolvers = [] }: Definition<'computed'>): boolean {
  return resolvers
    .map(String)
    .some((source) => !ONE_PARAMETER.test(source) || HIDDEN_PARAMETERS.test(source))
}

export function emptySlice(path: Path): Slice {
  return {
    path,
    children: new Map(),
    computeds: new Map(),
    foreign: new Set(),
    derives: false,
    readsStore: false,
  }
}

export function readModel(name: string, model: unknown): Blueprint {
  if (typeof model !== 'object' || !model || Array.isArray(model) || isDefinition(model)) {
    throw new DuettoError(name, 'The model is not an object. Pass { …state, …actions }.')
  }
  const members: Member[] = []
  const ancestors: Data[] = []

  function read(source: Data, parent: Path): { slice: Slice; state: Data } {
    const slice = emptySlice(parent)
    const state: Data = {}
    const last: Member[] = []
    let isMereData = true
    ancestors.push(source)
    for (const key of Object.keys(source)) {
      const { get, value } = Object.getOwnPropertyDescriptor(source, key)!
      if (get) {
        isMereData = false
      } else if (isDefinition(value)) {
        isMereData = false
        const member = { ...value, key, parent, path: [...parent, key] }
        checkMember(name, member)
        ;(value['~kind'] === 'persist' ? last : members).push(member)
        if (value['~kind'] === 'thunkStages') put(state, key, value.initial)
        if (value['~kind'] === 'computed') {
          slice.computeds.set(key, value)
          slice.derives = true
          if (readsStore(value)) slice.foreign.add(key)
          slice.readsStore ||= slice.foreign.has(key)
        }
      } else if (isData(value) && !ancestors.includes(value)) {
        const count = members.length
        const child = read(value, [...parent, key])
        put(state, key, child.state)
        isMereData &&= child.state === value
        if (members.length > count) slice.children.set(key, child.slice)
        slice.derives ||= child.slice.derives
        slice.readsStore ||= child.slice.readsStore
      } else {
        put(state, key, value)
      }
    }
    ancestors.pop()
    members.push(...last)
    // Mere data stays itself, with its prototype and its symbol keys.
    return { slice, state: isMereData ? source : state }
  }

  const { slice, state } = read(model as Data, [])
  return { defaults: state, root: slice, members }
}

function checkMember(name: string, member: Member): void {
  const { handler, compute, reduce, targets, resolvers } = member as Partial<Data>
  const kind = member['~kind']
  if (kind === 'persist' || kind === 'thunkStages') return
  const functions = [handler ?? compute ?? reduce]
  if ('targets' in member) functions.push(targets)
  if ('resolvers' in member) functions.push(...(Array.isArray(resolvers) ? resolvers : [null]))
  if (functions.every((part) => typeof part === 'function')) return
  const first = 'targets' in member ? 'a resolver, ' : 'resolvers' in member ? '[resolvers], ' : ''
  throw new DuettoError(
    name,
    `"${member.path.join('.')}" is missing a function. Write ${kind}(${first}a function).`,
  )
}

/**
 * Adds the defaults that `state` lacks, at any depth.
 * @param earlier Defaults that the state has had before: what is gone of those was deleted.
 */
export function withDefaults(state: Data, defaults: Data, earlier?: unknown): Data {
  if (defaults === earlier) return state
  const filled = { ...state }
  for (const [key, fallback] of Object.entries(defaults)) {
    const known = isData(earlier) && Object.hasOwn(earlier, key)
    const value = Object.hasOwn(state, key) ? state[key] : undefined
    if (isData(value) && isData(fallback)) {
      put(filled, key, withDefaults(value, fallback, known ? earlier[key] : undefined))
    } else if (!known && (isData(fallback) ? value == null : !Object.hasOwn(state, key))) {
      put(filled, key, fallback)
    }
  }
  return filled
}
