import { setOwn } from '../data/copy.js'
import { isPromise, type Dictionary } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import {
  duplicateName,
  setterName,
  type Definition,
  type Part,
  type ThunkPart,
} from '../model/definition.js'
import { Computed } from '../state/read/computed.js'
import { untrack } from '../state/read/untrack.js'
import { ABSENT, KEYS, getSlot, type Node, type Evaluate } from '../state/tree/node.js'
import { announce } from '../state/write/publish.js'
import type { Recipe } from '../state/write/transaction.js'
import { transaction } from '../state/write/undo-log.js'
import { targets, type Stage } from './events.js'
import { announceKeys } from './load.js'
import { createHost } from './plugin-host.js'
import type { Runtime } from './runtime.js'
import { Slice, type Extension, type Member } from './slice.js'
import { neededBy } from './source.js'
import { Thunk } from './thunks/thunk.js'

type Formulas = Map<string, Evaluate>

/** Gives a store a model's logic, in place of any that it had. `initial` names the state keys. */
export function configure(runtime: Runtime, definition: Definition, initial: Dictionary): void {
  runtime.slices = configureSlice(runtime, runtime.root, definition, initial)
  runtime.checks = runtime.slices.flatMap(checksOf)
  for (let model: Definition | undefined = definition; model; model = model.base) {
    runtime.models.add(model)
  }
}

/** Finds a store's needs, listeners and tasks. Unlike `configure`, it has to wait for other stores. */
export function wire(runtime: Runtime): void {
  const { given } = runtime
  runtime.needed = neededBy(runtime)
  runtime.lifecycle.wire()
  runtime.given = undefined
  announceKeys(runtime.root, given)
}

/** Stops a model that is no longer mounted. Its state stays as plain data. */
export function unmount(slice: Slice): void {
  slice.cancel()
  clear(slice)
  setComputed(slice, new Map())
  slice.node.model = undefined
}

function checksOf(slice: Slice): (() => void)[] {
  return slice.partsOf('check').map(({ value: check }) => () => {
    const result = check(slice.state)
    if (isPromise(result)) {
      result.then(undefined, () => {})
      throw new DuettoError(slice.name, 'A check returned a promise. Run it in a thunk.')
    }
  })
}

/** Returns the slice and all that are mounted in it, the innermost first. */
function configureSlice(
  runtime: Runtime,
  slice: Slice,
  definition: Definition,
  initial: Dictionary,
): Slice[] {
  const { state, actions, status, deps, mounts } = slice
  const formulas: Formulas = new Map()
  clear(slice)
  slice.definition = definition

  for (const { key, value } of slice.partsOf('need')) {
    defineGetter(deps, key, () => runtime.resolve(key, value, slice.name))
  }
  const inner = slice.partsOf('mount').flatMap(({ key, value }) => {
    const mounted =
      mounts.get(key) ?? new Slice(runtime, getSlot(slice.node, key) as Node, [...slice.path, key])
    mounts.set(key, mounted)
    setOwn(actions, key, mounted.actions)
    setOwn(status, key, mounted.status)
    return configureSlice(runtime, mounted, value, initial[key] as Dictionary)
  })
  for (const key of Object.keys(initial)) {
    // So far, `status` holds the mounted keys alone, and they get no setter.
    if (!Object.hasOwn(status, key)) addAction(slice, setterName(key), setter(key))
  }
  for (const { key, value } of slice.partsOf('action')) addAction(slice, key, value)
  for (const part of slice.partsOf('thunk')) addThunk(slice, part)
  for (const { key, value } of slice.partsOf('computed'))
    formulas.set(key, (show) => (show ? value(show(state), show(deps)) : value(state, deps)))
  for (const part of slice.partsOf('setup')) addExtension(runtime, slice, part, formulas)
  setComputed(slice, formulas)
  return [...inner, slice]
}

/** Takes away the logic of an earlier model. */
function clear(slice: Slice): void {
  for (const members of [slice.actions, slice.status, slice.deps]) {
    for (const key of Object.keys(members)) delete members[key]
  }
  for (const [key, member] of slice.members) {
    member.run = () => slice.refuse(key)
    delete member.call.cancel
  }
}

function setter(key: string): Recipe {
  return (draft: Dictionary, value: unknown) => {
    const { attempts } = transaction
    const next = typeof value === 'function' ? value(draft[key]) : value
    // An updater that edited its value in place and returned nothing did not mean to erase it.
    if (next !== undefined || attempts === transaction.attempts) draft[key] = next
  }
}

function addAction(slice: Slice, key: string, recipe: Recipe): void {
  const type = slice.typeOf(key)
  expose(slice, key, 'applied', (args) => slice.act(type, recipe, args))
}

function addThunk(slice: Slice, part: ThunkPart): void {
  const { key } = part
  const thunk = slice.thunks.get(key) ?? new Thunk(slice, slice.typeOf(key))
  slice.thunks.set(key, Object.assign(thunk, { part }))
  defineGetter(slice.status, key, () => thunk.status.value)
  const call = expose(slice, key, 'completed', thunk.call)
  Object.assign(call, {
    cancel: thunk.cancel,
    started: asTarget({}, slice, key, 'busy'),
    completed: call,
    failed: asTarget({}, slice, key, 'failed'),
    cancelled: asTarget({}, slice, key, 'cancelled'),
  })
}

function addExtension(
  runtime: Runtime,
  slice: Slice,
  part: Part & { key: string },
  formulas: Formulas,
): void {
  const setUp = part.value as (host: object) => Extension | undefined
  const kept = slice.extensions.get(part.key)
  kept?.reconfigure?.(setUp)
  const extension = kept ?? setUp(createHost(runtime, slice)) ?? {}
  slice.extensions.set(part.key, extension)
  for (const [key, member] of Object.entries({ ...extension.computed, ...extension.actions })) {
    if (
      formulas.has(key) ||
      Object.hasOwn(slice.actions, key) ||
      getSlot(slice.node, key) !== ABSENT
    ) {
      throw duplicateName(slice.name, `${part.key} member`, key, 'member')
    }
    if (extension.computed?.[key] === member) formulas.set(key, member)
    else
      Object.assign(
        expose(slice, key, 'applied', (args) => untrack(() => member(...args))),
        member,
      )
  }
}

/** A computed value that stays only changes its formula, so its readers follow. */
function setComputed({ node, name }: Slice, formulas: Formulas): void {
  const computed = node.model!.computed as Map<string, Computed>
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
function expose(slice: Slice, key: string, stage: Stage, run: Member['run']): Member['call'] {
  const member: Member = slice.members.get(key) ?? { call: (...args) => member.run(args), run }
  member.run = run
  slice.members.set(key, member)
  setOwn(slice.actions, key, member.call)
  return asTarget(member.call, slice, key, stage)
}

function asTarget<T extends object>(handle: T, slice: Slice, key: string, stage: Stage): T {
  targets.set(handle, { emitter: slice.runtime, type: slice.typeOf(key), stage })
  return handle
}

function defineGetter(target: object, key: string, get: () => unknown): void {
  Object.defineProperty(target, key, { get, enumerable: true, configurable: true })
}
