import { setOwn } from '../data/copy.js'
import { OBJECT, isObject, kindOf, type Dictionary } from '../data/kinds.js'
import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import { GETTER, derivedKey } from '../state/tree/getters.js'
import { copyOf } from '../state/write/normalize.js'
import { checkNames, type Callback, type Definition, type Part } from './definition.js'
import type { AnyModel, Model, Plugin, ThunkOptions } from './types/index.js'

/** A model, or without an initial state, a plug-in. Each method returns a longer chain. */
class Chain {
  constructor(
    readonly name: string,
    readonly parts: readonly Part[],
    readonly initial?: Definition['initial'],
    readonly base?: Chain,
  ) {}

  computed(members: Dictionary): Chain {
    return addEach(this, 'computed', members)
  }

  actions(members: Dictionary): Chain {
    return addEach(this, 'action', members)
  }

  thunks(members: Dictionary, { concurrency, key, debounce }: ThunkOptions = {}): Chain {
    return addEach(this, 'thunk', members, { concurrency, keyOf: key, debounce })
  }

  needs(members: Dictionary): Chain {
    return addEach(this, 'need', members)
  }

  mount(members: Dictionary): Chain {
    return addEach(this, 'mount', members)
  }

  on(pick: Callback, value: Callback): Chain {
    return add(this, [{ kind: 'listener', pick, value }])
  }

  effect(value: Callback): Chain {
    return add(this, [{ kind: 'effect', value }])
  }

  check(value: Callback): Chain {
    return add(this, [{ kind: 'check', value }])
  }

  repair(value: Callback): Chain {
    return add(this, [{ kind: 'repair', value }])
  }

  setup(key: string, value: Callback): Chain {
    return add(this, [{ kind: 'setup', key, value }])
  }

  with(added: unknown): Chain {
    if (!(added instanceof Chain) || added.initial) {
      throw new DuettoError(
        this.name,
        'with() needs a plug-in.',
        advice('Call its factory, as in .with(undoable()), or .mount() a model.'),
      )
    }
    return add(this, added.parts)
  }
}

function addEach(chain: Chain, kind: Part['kind'], members: Dictionary, options?: object): Chain {
  if (!isObject(members) || isModel(members)) {
    throw new DuettoError(
      chain.name,
      `Each ${kind} needs a name.`,
      advice('Pass an object: { name: … }.'),
    )
  }
  return add(
    chain,
    Object.entries(members).map(([key, value]) => ({ kind, key, value, ...options }) as Part),
  )
}

function add(chain: Chain, added: readonly Part[]): Chain {
  const { name, initial } = chain
  for (const part of added) checkPart(name, part)
  const parts = [...chain.parts, ...added]
  checkNames(name, isObject(initial) ? initial : {}, parts)
  return new Chain(name, parts, initial, chain)
}

/** Catches what the types would have: most often `undefined`, from imports that form a cycle. */
function checkPart(model: string, part: Part): void {
  const { kind, key, value } = part
  const demand = (valid: boolean, expected: string): void => {
    if (valid) return
    const subject = key ? `${kind} "${key}"` : kind
    throw new DuettoError(model, `The ${subject} must be ${expected}.`, advice('Check its import.'))
  }
  if (kind === 'mount') demand(isModel(value), 'a model')
  else if (kind === 'need') demand(isObject(value) && 'name' in value, 'a model or a service')
  else if (kind !== 'state key') demand(typeof value === 'function', 'a function')
  if (kind === 'listener') demand(typeof part.pick === 'function', 'given its target by a function')
  if (kind !== 'thunk') return
  const { concurrency, keyOf = String, debounce = 0 } = part
  if (typeof keyOf !== 'function' || !(debounce >= 0 && Number.isFinite(debounce))) {
    throw new DuettoError(model, `The thunk "${key}" needs a function as key, and ms as debounce.`)
  }
  if (!/^(parallel|latest|queue|first)$/.test(concurrency ?? 'parallel')) {
    throw new DuettoError(
      model,
      `Unknown concurrency "${concurrency}".`,
      advice('Use parallel, latest, queue or first.'),
    )
  }
}

/** Starts a plug-in that brings a key of state. */
export function pluginWithState(name: string, key: string, initial: unknown): Plugin<Dictionary> {
  const { value } = copyOf(name, { value: initial })
  return new Chain(name, [{ kind: 'state key', key, value }]) as unknown as Plugin<Dictionary>
}

/** Whether a value was made by `model()`. */
export function isModel(value: unknown): value is AnyModel {
  return value instanceof Chain && !!value.initial
}

/** A model as the runtime sees it. */
export function definitionOf(value: unknown): Definition {
  if (isModel(value)) return value as unknown as Definition
  throw new DuettoError(
    'model',
    `Expected a model, but got ${typeof value}.`,
    advice('Make one with model().'),
  )
}

/** @param isFixed It is no function's result, so no getter in it can stand for an input. */
function checkState(name: string, state: unknown, isFixed?: boolean): Dictionary {
  if (kindOf(state) !== OBJECT) {
    throw new DuettoError(name, 'The state must be a plain object.', advice('Write { value: … }.'))
  }
  const getter = derivedKey(state as object, isFixed)
  if (getter) throw new DuettoError(name, `state.${getter} ${GETTER}`)
  return state as Dictionary
}

/** The state that a model starts on, mounted models included. Its parts are shared: copy them. */
export function initialState({ name, initial, parts }: Definition, input: unknown): Dictionary {
  const state = { ...checkState(name, typeof initial === 'function' ? initial(input) : initial) }
  checkNames(name, state, parts)
  for (const { kind, key, value } of parts) {
    if (kind === 'mount') state[key] = initialState(value, undefined)
    if (kind === 'state key') setOwn(state, key, value)
  }
  return state
}

/**
 * Describes a store whose initial state is made from an input.
 *
 * @example
 * const counter = model('counter', (start: number) => ({ count: start }))
 */
export function model<Init extends (input: never) => object>(
  name: string,
  state: Init,
): Model<ReturnType<Init>, {}, {}, {}, {}, {}, Parameters<Init>>
/**
 * Describes a store. Every type is inferred from the initial state. A model is an immutable value,
 * and each of its methods returns a new one.
 *
 * @example
 * const counter = model('counter', { count: 0 }).actions({
 *   add(s, amount: number) { s.count += amount },
 * })
 */
export function model<State extends object>(
  name: string,
  state: State | (() => State),
): Model<State>
/** Describes a store, with the types of its state and its input spelled out. */
export function model<State extends object, Input>(
  name: string,
  state: (input: Input) => State,
): Model<State, {}, {}, {}, {}, {}, undefined extends Input ? [input?: Input] : [input: Input]>
export function model(name: string, state: unknown): unknown {
  if (typeof name !== 'string' || !name) {
    throw new DuettoError('model', 'A model needs a name.', advice("Write model('name', state)."))
  }
  const initial = typeof state === 'function' ? state : copyOf(name, checkState(name, state, true))
  return new Chain(name, [], initial as Definition['initial'])
}

/**
 * Starts a plug-in: members that any model with the keys of `State` can take on with `.with()`.
 *
 * @example
 * const clearable = plugin<{ items: unknown[] }>().actions({ clear(s) { s.items.length = 0 } })
 */
export function plugin<State extends object = object>(): Plugin<State> {
  return new Chain('plugin', []) as unknown as Plugin<State>
}
