import { DuettoError } from 'duetto'
import { isPlainObject, put, type Data, type Path } from '../objects.js'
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
  /** Its state keys, in the model's order. */
  readonly keys: string[]
  readonly children: Map<string, Slice>
  readonly computeds: Map<string, Definition<'computed'>>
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

/** A resolver that declares one parameter is taken to need nothing but its own slice. */
export function readsStore({ resolvers }: Definition<'computed'>): boolean {
  return !!resolvers?.some((resolver) => resolver.length !== 1)
}

/** A shallow copy of a slice's state, with the model's keys first and in its order. */
export function orderedCopy({ keys }: Slice, state: Data): Data {
  const present = keys.filter((key) => Object.hasOwn(state, key))
  return { ...Object.fromEntries(present.map((key) => [key, undefined])), ...state }
}

export function readModel(name: string, model: unknown): Blueprint {
  if (typeof model !== 'object' || !model || Array.isArray(model) || isDefinition(model)) {
    throw new DuettoError(name, 'The model is not an object. Pass { …state, …actions }.')
  }
  const members: Member[] = []
  const ancestors: Data[] = []

  function read(source: Data, parent: Path): { slice: Slice; state: Data } {
    const slice: Slice = {
      path: parent,
      keys: [],
      children: new Map(),
      computeds: new Map(),
      derives: false,
      readsStore: false,
    }
    const state: Data = {}
    const last: Member[] = []
    let isData = true
    ancestors.push(source)
    for (const key of Object.keys(source)) {
      const { get, value } = Object.getOwnPropertyDescriptor(source, key)!
      if (get) {
        isData = false
      } else if (isDefinition(value)) {
        isData = false
        const member = { ...value, key, parent, path: [...parent, key] }
        checkMember(name, member)
        ;(value['~kind'] === 'persist' ? last : members).push(member)
        if (value['~kind'] === 'thunkStages') put(state, key, value.initial)
        if (value['~kind'] === 'computed') {
          slice.computeds.set(key, value)
          slice.derives = true
          slice.readsStore ||= readsStore(value)
        }
      } else if (isPlainObject(value) && !ancestors.includes(value)) {
        const count = members.length
        const child = read(value, [...parent, key])
        put(state, key, child.state)
        isData &&= child.state === value
        if (members.length > count) slice.children.set(key, child.slice)
        slice.derives ||= child.slice.derives
        slice.readsStore ||= child.slice.readsStore
      } else {
        put(state, key, value)
      }
    }
    ancestors.pop()
    members.push(...last)
    slice.keys.push(...Object.keys(state))
    // Mere data stays itself, so that a value marked with opaque() is still recognised.
    return { slice, state: isData ? source : state }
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
    const known = isPlainObject(earlier) && Object.hasOwn(earlier, key)
    const value = Object.hasOwn(state, key) ? state[key] : undefined
    if (isPlainObject(value) && isPlainObject(fallback)) {
      put(filled, key, withDefaults(value, fallback, known ? earlier[key] : undefined))
    } else if (!known && (isPlainObject(fallback) ? value == null : !Object.hasOwn(state, key))) {
      put(filled, key, fallback)
    }
  }
  return filled
}
