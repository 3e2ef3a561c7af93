import { signal } from '@preact/signals-core'
import type { Dictionary } from '../data/kinds.js'
import type { AnyModel } from '../model/types/index.js'
import { createScope } from '../scope/scope.js'
import type { Scope } from '../scope/types.js'
import { DERIVED as FROM_DERIVE, PASSED, markLookups } from '../state/read/results.js'
import type { Definition, Formula } from './define-stage.js'
import type { Plan } from './plan.js'

/** The accessor that `host.derive` returns. */
export interface Accessor {
  (): unknown
  /** Its place among the instance's derived values. */
  slot: number
  [DERIVED]: Result
}

/**
 * How a derived value is handed on. A `'selection'` is treated as a selector's result, and so is a
 * `'table'`, which seldom changes. A `'reference'` is left as it is.
 */
export type Result = 'selection' | 'table' | 'reference'

export const DERIVED: unique symbol = Symbol()

export function toAccessor(read: () => unknown, result: Result, slot = 0): Accessor {
  const accessor = read as Accessor
  accessor.slot = slot
  accessor[DERIVED] = result
  return accessor
}

export function isAccessor(value: unknown): value is Accessor {
  return typeof value === 'function' && DERIVED in value
}

/** For each formula, its source and that of the functions which its helpers are known to make. */
const ownSources = new WeakMap<Formula, string>()

/**
 * Runs a derived selection. A function that it makes is followed as a look-up. One that it only
 * picks, from a table or from the props, keeps its identity, and so does the object that holds it.
 * A second run tells the two apart, and is spared where the source shows who made the function.
 */
export function selectWith(formula: Formula, args: Dictionary): unknown {
  const value = formula(args)
  if (Object(value) !== value) return value
  let again: [Dictionary | undefined] | undefined
  markLookups(value, FROM_DERIVE, (member, key) => {
    const own = ownSources.get(formula) ?? sourceText(formula)
    if (own.includes(sourceText(member))) return false
    const [other] = (again ??= [formula(args) as Dictionary])
    const isSame = (key === undefined ? other : other?.[key]) === member
    if (!isSame) ownSources.set(formula, own + sourceText(member))
    return isSame
  })
  return value
}

const sourceText = (code: object): string => Function.prototype.toString.call(code)

/** A function among the props is its owner's, and keeps its identity if a derived value returns it. */
export function fromProps(value: unknown): unknown {
  if (typeof value === 'function') markLookups(value, PASSED)
  return value
}

/** The options of a keyed store. `input` runs only when a store is made. */
export function keyOptions(input: () => unknown, key: unknown): { input: unknown; key: unknown } {
  return {
    key,
    get input() {
      return input()
    },
  }
}

let ids = 0

/**
 * One pass through a pipeline's stages, and the host that they are handed. A runtime extends it
 * with its own primitives.
 */
export abstract class BaseHost {
  /** What each stage provided, by position. */
  protected values: unknown[] = []
  /** The position of the stage that is running. */
  position = 0
  /** Whether the stages run at each render, and not once. */
  readonly rerenders: boolean = false

  constructor(
    readonly plan: Plan,
    /** The nearest scope, if there is one. */
    readonly nearest: Scope | undefined,
  ) {}

  get scope(): Scope {
    return this.nearest ?? createScope()
  }

  /** The scope, with what it finds passed through `convert`. */
  protected scopeWith(convert: (found: unknown) => unknown): Scope {
    const scope = this.nearest ?? createScope()
    return Object.create(scope, { get: { value: (source: never) => convert(scope.get(source)) } })
  }

  abstract once<T>(create: () => T): T
  abstract derive(compute: Formula, result?: Result): Accessor
  abstract effect(run: Formula): void

  /** A value that derived values and effects follow. Make it inside `once`. */
  variable<T>(initial: T): { value: T } {
    return signal(initial)
  }

  /** An id for each instance. A framework gives its own, which is equal on a server. */
  id(): string {
    return this.once(() => `d-${ids++}`)
  }

  /** A store that starts when the instance mounts, before its effects, and stops after them. */
  abstract own(model: AnyModel, input: unknown): object
  /** The same, but a fresh store takes its place when `key` changes. It may be an accessor. */
  ownKeyed(_model: AnyModel, _input: () => unknown, _key: () => unknown): object {
    throw this.plan.error('This adapter cannot replace a local store. Leave out the key option.')
  }
  /** `props`, with `defaults` for those that are undefined. */
  abstract fill(props: Dictionary, defaults: Dictionary): Dictionary
  /** Props that follow what `map` makes of `props`. */
  abstract project(props: Dictionary, map: Formula<Dictionary>): Dictionary
  /** Calls a handler, untracked, with the live arguments of the stages before `position`. */
  abstract call(position: number, handler: Formula): unknown

  /** The same for a function that only reads, while the instance is made or updated. */
  peek(position: number, read: Formula): unknown {
    return this.call(position, read)
  }

  protected abstract setProps(props: Dictionary): void
  /** The arguments for the `provide` of the stage that is running. */
  protected abstract argsFor(stage: Definition): Dictionary

  /** Runs the props stages, then the first `reach` of the others. */
  runStages(props: Dictionary, reach: number = this.plan.stages.length): void {
    const { layers, stages } = this.plan
    this.setProps(props)
    for (const layer of layers)
      this.setProps((props = layer.provide({ props }, this) as Dictionary))
    for (; this.position < reach; this.position++) {
      this.values.push(this.provide(stages[this.position]!))
    }
  }

  /** Runs every stage, and returns the view. */
  render(props: Dictionary): unknown {
    const { render } = this.plan
    if (!render) {
      throw this.plan.error('This component has no view. Add .with(render((args) => …)).')
    }
    this.runStages(props)
    const view = this.provide(render)
    return isAccessor(view) ? view() : view
  }

  protected provide(stage: Definition): unknown {
    const spared = stage.provide.traits?.args === 'host'
    return stage.provide(spared ? (undefined as never) : this.argsFor(stage), this)
  }
}
