import { DEV } from '../dev.js'
import { DuettoError } from '../errors.js'
import { duplicateName, setterName, type Definition, type Part } from '../model/definition.js'
import { Computed } from '../state/computed.js'
import { journal } from '../state/journal.js'
import { ABSENT, KEYS, getSlot, type Node } from '../state/node.js'
import { announce } from '../state/publish.js'
import type { Recipe } from '../state/transaction.js'
import { isPromise, setOwn, type Dictionary } from '../state/values.js'
import { targets, type Stage } from './events.js'
import { createHost, type Extension } from './plugin-host.js'
import type { Runtime } from './runtime.js'
import { Thunk } from './thunk.js'
import { Unit, type Member } from './unit.js'
import { untrack } from './untrack.js'

type Formulas = Map<string, () => unknown>

/** Gives a store a model's logic, in place of any that it had. `initial` names the state keys. */
export function configure(runtime: Runtime, definition: Definition, initial: Dictionary): void {
  runtime.units = configureUnit(runtime.root, definition, initial)
  runtime.checks = runtime.units.flatMap(checksOf)
  for (let model: Definition | undefined = definition; model; model = model.base) {
    runtime.models.add(model)
  }
}

/** Stops a model that is no longer mounted. Its state stays as plain data. */
export function unmount(unit: Unit): void {
  unit.cancel()
  clear(unit)
  setComputed(unit, new Map())
  unit.node.shape = undefined
}

function checksOf(unit: Unit): (() => void)[] {
  return unit.partsOf('check').map(({ value: check }) => () => {
    const result = check(unit.state)
    if (DEV && process.env.NODE_ENV !== 'production' && isPromise(result)) {
      result.then(undefined, () => {})
      throw new DuettoError(
        unit.name,
        'A check returned a promise, and a commit cannot wait. Run it in a thunk.',
      )
    }
  })
}

/** Returns the unit and all that are mounted in it, the innermost first. */
function configureUnit(unit: Unit, definition: Definition, initial: Dictionary): Unit[] {
  const { runtime, state, actions, status, deps, mounts } = unit
  const formulas: Formulas = new Map()
  clear(unit)
  unit.definition = definition

  for (const { key, value } of unit.partsOf('need')) {
    defineGetter(deps, key, () => runtime.resolve(key, value, unit.name))
  }
  const inner = unit.partsOf('mount').flatMap(({ key, value }) => {
    const mounted =
      mounts.get(key) ?? new Unit(runtime, getSlot(unit.node, key) as Node, [...unit.path, key])
    mounts.set(key, mounted)
    setOwn(actions, key, mounted.actions)
    setOwn(status, key, mounted.status)
    return configureUnit(mounted, value, initial[key] as Dictionary)
  })
  for (const key of Object.keys(initial)) {
    // So far, `status` holds the mounted keys alone, and they get no setter.
    if (!Object.hasOwn(status, key)) addAction(unit, setterName(key), setter(key))
  }
  for (const { key, value } of unit.partsOf('action')) addAction(unit, key, value)
  for (const part of unit.partsOf('thunk')) addThunk(unit, part)
  for (const { key, value } of unit.partsOf('computed')) formulas.set(key, () => value(state, deps))
  for (const part of unit.partsOf('setup')) addExtension(unit, part, formulas)
  setComputed(unit, formulas)
  return [...inner, unit]
}

/** Takes away the logic of an earlier model. */
function clear(unit: Unit): void {
  for (const face of [unit.actions, unit.status, unit.deps]) {
    for (const key of Object.keys(face)) delete face[key]
  }
  for (const [key, member] of unit.members) {
    member.run = () => unit.refuse(key)
    delete member.call.cancel
  }
}

function setter(key: string): Recipe {
  return (draft: Dictionary, value: unknown) => {
    const { attempts } = journal
    const next = typeof value === 'function' ? value(draft[key]) : value
    // An updater that edited its value in place and returned nothing did not mean to erase it.
    if (next !== undefined || attempts === journal.attempts) draft[key] = next
  }
}

function addAction(unit: Unit, key: string, recipe: Recipe): void {
  const type = unit.typeOf(key)
  expose(unit, key, 'applied', (args) => unit.act(type, recipe, args))
}

function addThunk(unit: Unit, { key, value, concurrency }: Part & { kind: 'thunk' }): void {
  const thunk = unit.thunks.get(key) ?? new Thunk(unit, unit.typeOf(key))
  unit.thunks.set(key, Object.assign(thunk, { body: value, concurrency }))
  defineGetter(unit.status, key, () => thunk.status.value)
  const call = expose(unit, key, 'completed', thunk.call)
  Object.assign(call, {
    cancel: thunk.cancel,
    started: asTarget({}, unit, key, 'busy'),
    completed: call,
    failed: asTarget({}, unit, key, 'failed'),
    cancelled: asTarget({}, unit, key, 'cancelled'),
  })
}

function addExtension(unit: Unit, part: Part & { key: string }, formulas: Formulas): void {
  const setUp = part.value as (host: object) => Extension | undefined
  const extension = unit.extensions.get(part.key) ?? setUp(createHost(unit)) ?? {}
  unit.extensions.set(part.key, extension)
  for (const [key, member] of Object.entries({ ...extension.computed, ...extension.actions })) {
    if (
      formulas.has(key) ||
      Object.hasOwn(unit.actions, key) ||
      getSlot(unit.node, key) !== ABSENT
    ) {
      throw duplicateName(unit.name, `${part.key} member`, key, 'member')
    }
    if (extension.computed?.[key] === member) formulas.set(key, member)
    else expose(unit, key, 'applied', (args) => untrack(() => member(...args)))
  }
}

/** A computed value that stays only changes its formula, so its readers follow. */
function setComputed({ node, name }: Unit, formulas: Formulas): void {
  const computed = node.shape!.computed as Map<string, Computed>
  const touched = [...computed.keys()].filter((key) => !formulas.has(key))
  for (const key of touched) {
    // A result unlike any before sends its readers to look the key up again.
    computed.get(key)!.formula.value = Symbol
    computed.delete(key)
  }
  for (const [key, formula] of formulas) {
    const existing = computed.get(key)
    if (existing) {
      existing.formula.value = formula
    } else {
      computed.set(key, new Computed(name, key, formula))
      touched.push(key)
    }
  }
  if (touched.length) announce(node, [...touched, KEYS])
}

/** Puts a function on `actions`, the same one for good, and points it at new logic. */
function expose(unit: Unit, key: string, stage: Stage, run: Member['run']): Member['call'] {
  const member: Member = unit.members.get(key) ?? { call: (...args) => member.run(args), run }
  member.run = run
  unit.members.set(key, member)
  setOwn(unit.actions, key, member.call)
  return asTarget(member.call, unit, key, stage)
}

function asTarget<T extends object>(handle: T, unit: Unit, key: string, stage: Stage): T {
  targets.set(handle, { runtime: unit.runtime, type: unit.typeOf(key), stage })
  return handle
}

function defineGetter(target: object, key: string, get: () => unknown): void {
  Object.defineProperty(target, key, { get, enumerable: true, configurable: true })
}
