import { DuettoError } from '../errors.js'
import {
  duplicateName,
  setterName,
  type Callback,
  type Definition,
  type Part,
} from '../model/definition.js'
import { initialState, isModel } from '../model/model.js'
import { Computed } from '../state/computed.js'
import { viewOf } from '../state/lens.js'
import { ABSENT, KEYS, getSlot, keysOf, type Node } from '../state/node.js'
import { draftOf } from '../state/draft.js'
import { announce } from '../state/publish.js'
import { copyOf } from '../state/settle.js'
import type { Recipe } from '../state/transaction.js'
import { setOwn, type Dictionary } from '../state/values.js'
import { targets, type Stage } from './events.js'
import { createHost, type Extension } from './plugin-host.js'
import type { Runtime } from './runtime.js'
import { Thunk } from './thunk.js'

/** One model inside a running store: the root, or a mounted one. */
export class Unit {
  definition!: Definition
  readonly state: object
  readonly actions: Dictionary = {}
  readonly status: Dictionary = {}
  readonly deps: Dictionary = {}
  readonly mounts = new Map<string, Unit>()
  readonly thunks = new Map<string, Thunk>()
  /** What each `setup` returned, by its name. */
  extensions = new Map<string, Extension>()
  /** The present logic behind each function of `actions`, which itself never changes. */
  private logic = new Map<string, (args: unknown[]) => unknown>()

  constructor(
    readonly runtime: Runtime,
    readonly node: Node,
    readonly path: readonly string[],
  ) {
    node.shape = { computed: new Map() }
    this.state = viewOf(node).proxy
  }

  get name(): string {
    return this.definition.name
  }

  readonly update = (recipe: Recipe, type = 'update'): void => {
    this.runtime.act(this, this.typeOf(type), recipe, [])
  }

  readonly reset = (...keys: string[]): void => {
    this.runtime.act(this, this.typeOf('reset'), this.resetKeys, keys)
  }

  private readonly resetKeys = (_draft: unknown, ...keys: string[]): void => {
    const defaults = this.defaults()
    const draft = draftOf(this.node)
    const known = [...new Set([...Object.keys(defaults), ...(keysOf(this.node) as string[])])]
    for (const key of keys.length ? keys : known) {
      draft.write(key, getSlot({ kind: this.node.kind, data: defaults }, key))
    }
  }

  /** A fresh copy of what the model gives for its input. */
  defaults(): Dictionary {
    const input = this.path.length ? undefined : this.runtime.input
    return copyOf(this.name, initialState(this.definition, input))
  }

  /** The dotted path of a member within the store. */
  typeOf(key: string): string {
    return this.path.length ? `${this.path.join('.')}.${key}` : key
  }

  /** This unit and all that are mounted in it, the innermost first. */
  all(): Unit[] {
    return [...[...this.mounts.values()].flatMap((unit) => unit.all()), this]
  }

  partsOf<K extends Part['kind']>(kind: K): (Part & { kind: K })[] {
    return this.definition.parts.filter((part): part is Part & { kind: K } => part.kind === kind)
  }

  /** Takes on a model's logic, in place of any that it had. `initial` names the state keys. */
  configure(definition: Definition, initial: Dictionary): void {
    this.definition = definition
    this.logic = new Map()
    const formulas = new Map<string, () => unknown>()

    for (const { key, value } of this.partsOf('need')) {
      defineGetter(this.deps, key, () => this.runtime.resolve(key, value, this.name))
    }
    this.configureMounts(initial)
    for (const key of Object.keys(initial)) {
      if (!this.mounts.has(key)) this.addAction(setterName(key), setter(key))
    }
    for (const { key, value } of this.partsOf('action')) this.addAction(key, value)
    for (const part of this.partsOf('thunk')) this.addThunk(part)
    for (const { key, value } of this.partsOf('computed')) {
      formulas.set(key, () => value(this.state, this.deps))
    }
    this.configureExtensions(formulas)
    this.configureComputed(formulas)

    for (const key of Object.keys(this.actions)) {
      if (this.logic.has(key) || this.mounts.has(key)) continue
      delete this.actions[key]
      delete this.status[key]
    }
  }

  private configureMounts(initial: Dictionary): void {
    const earlier = new Map(this.mounts)
    this.mounts.clear()
    for (const { key, value } of this.partsOf('mount')) {
      const node = getSlot(this.node, key) as Node
      const unit = earlier.get(key) ?? new Unit(this.runtime, node, [...this.path, key])
      earlier.delete(key)
      this.mounts.set(key, unit)
      unit.configure(value, initial[key] as Dictionary)
      setOwn(this.actions, key, unit.actions)
      setOwn(this.status, key, unit.status)
    }
    for (const unit of [...earlier.values()].flatMap((dropped) => dropped.all())) {
      unit.node.shape = undefined
      unit.thunks.forEach((thunk) => thunk.cancel())
    }
  }

  private configureExtensions(formulas: Map<string, () => unknown>): void {
    const earlier = this.extensions
    this.extensions = new Map()
    for (const { key, value } of this.partsOf('setup')) {
      if (this.extensions.has(key)) throw duplicateName(this.name, 'plug-in', key, 'plug-in')
      const extension = earlier.get(key) ?? (value(createHost(this)) as Extension | undefined) ?? {}
      this.extensions.set(key, extension)
      for (const [name, member] of Object.entries({
        ...extension.computed,
        ...extension.actions,
      })) {
        if (formulas.has(name) || this.logic.has(name) || getSlot(this.node, name) !== ABSENT) {
          throw duplicateName(this.name, `${key} member`, name, 'by the model')
        }
        if (extension.computed?.[name]) formulas.set(name, member)
        else this.expose(name, 'applied', (args) => member(...args))
      }
    }
  }

  private configureComputed(formulas: Map<string, () => unknown>): void {
    const computed = this.node.shape!.computed as Map<string, Computed>
    const touched = [...computed.keys()].filter((key) => !formulas.has(key) && computed.delete(key))
    for (const [key, formula] of formulas) {
      const existing = computed.get(key)
      if (existing) existing.formula.value = formula
      else touched.push(key) && computed.set(key, new Computed(this.name, key, formula))
    }
    if (touched.length) announce(this.node, [...touched, KEYS])
  }

  private addAction(key: string, recipe: Recipe): void {
    const type = this.typeOf(key)
    this.expose(key, 'applied', (args) => this.runtime.act(this, type, recipe, args))
  }

  private addThunk({ key, value, concurrency }: Part & { kind: 'thunk' }): void {
    const thunk = this.thunks.get(key) ?? new Thunk(this, this.typeOf(key))
    this.thunks.set(key, Object.assign(thunk, { body: value, concurrency }))
    defineGetter(this.status, key, () => thunk.status.value)
    Object.assign(
      this.expose(key, 'completed', (args) => thunk.call(args)),
      {
        started: this.target({}, key, 'busy'),
        completed: this.target({}, key, 'completed'),
        failed: this.target({}, key, 'failed'),
        cancelled: this.target({}, key, 'cancelled'),
      },
    ).cancel ??= () => thunk.cancel()
  }

  /** Puts a function on `actions`, unless it is there, and points it at new logic. */
  private expose(key: string, stage: Stage, run: (args: unknown[]) => unknown): Exposed {
    this.logic.set(key, run)
    if (!Object.hasOwn(this.actions, key) || typeof this.actions[key] !== 'function') {
      setOwn(this.actions, key, (...args: unknown[]) => {
        const current = this.logic.get(key)
        if (current) return current(args)
        throw unknownAction(this.name, key)
      })
    }
    return this.target(this.actions[key] as Exposed, key, stage)
  }

  private target<T extends object>(handle: T, key: string, stage: Stage): T {
    targets.set(handle, { runtime: this.runtime, type: this.typeOf(key), stage })
    return handle
  }

  /** Calls an action or a thunk by its dotted path. */
  dispatch(type: string, args: unknown[]): unknown {
    const run = this.logic.get(type)
    if (run) return run(args)
    for (const [key, unit] of this.mounts) {
      if (type.startsWith(`${key}.`)) return unit.dispatch(type.slice(key.length + 1), args)
    }
    throw unknownAction(this.name, type)
  }

  /** `deps` as a listener's targets see it: a needed model is its actions. */
  depTargets(): Dictionary {
    const needs = this.partsOf('need').map(({ key, value }) => {
      const dep = this.deps[key]
      return [key, isModel(value) ? (dep as { actions: object }).actions : dep]
    })
    return Object.fromEntries(needs)
  }
}

type Exposed = Callback & { cancel?: () => void }

function setter(key: string): Recipe {
  return (draft: Dictionary, value: unknown) => {
    draft[key] = typeof value === 'function' ? value(draft[key]) : value
  }
}

function defineGetter(target: object, key: string, get: () => unknown): void {
  Object.defineProperty(target, key, { get, enumerable: true, configurable: true })
}

function unknownAction(model: string, key: string): Error {
  return new DuettoError(model, `There is no action or thunk "${key}". Check the name.`)
}
