import type { Dictionary } from '../data/kinds.js'
import type { AnyModel } from '../model/types/index.js'
import type { Scope } from '../scope/types.js'

/** A function of a stage's arguments. */
export type Formula<Value = unknown> = (args: Dictionary) => Value

/** What the built-in stages ask of whichever runtime runs them. `BaseHost` describes each member. */
export interface StageHost {
  readonly plan: { error(message: string): Error }
  readonly nearest: Scope | undefined
  readonly position: number
  readonly rerenders: boolean
  once<T>(create: () => T): T
  variable<T>(initial: T): { value: T }
  id(): string
  /** Where refs are never called with `null`. Returns whether `clear` will be called instead. */
  onRefCleanup?(clear: () => void): boolean
  derive(compute: Formula, result?: 'selection' | 'table' | 'reference'): () => unknown
  effect(run: Formula): void
  own(model: AnyModel, input: unknown): object
  ownKeyed(model: AnyModel, input: () => unknown, key: () => unknown): object
  fill(props: Dictionary, defaults: Dictionary): Dictionary
  project(props: Dictionary, map: Formula<Dictionary>): Dictionary
  call(position: number, handler: Formula): unknown
  peek(position: number, read: Formula): unknown
}

/** What the runtime knows of a stage. */
export interface Traits {
  /**
   * `'host'`: it reads its arguments only through the host, so `provide` is spared them.
   * `'framework'`: it is the framework's own code, and gets them as the framework likes them.
   * `'props'`: it wraps the props, and sees nothing else.
   */
  readonly args?: 'host' | 'framework' | 'props'
  /** What is wrong with the factory's parameters. It waits here until a pipeline can be named. */
  readonly problem?: string | false
  /** The user's function, if it may call hooks. */
  readonly code?: unknown
  /** Whether it makes a store for each instance. */
  readonly owns?: boolean
  /** What a stage that merges by key was made from. */
  readonly parts?: unknown
  /** Adds this stage to a list that has its field already, in place of replacing. */
  readonly merge?: (stages: readonly Definition[]) => Definition[]
  /** How many stages must run for this one to work, if that is more than those before it. */
  readonly reach?: number
}

/** A stage as the runtime sees it. Traits sit on `provide`, so they go when it is swapped. */
export interface Definition {
  readonly field: string
  readonly provide: ((args: Dictionary, host: StageHost) => unknown) & { readonly traits?: Traits }
}

/** Makes a stage with traits. The public types come from its factory's signature. */
export function defineStage(field: string, traits: Traits, provide: Definition['provide']): never {
  return { field, provide: Object.assign(provide, { traits }) } as never
}

/** The `problem` of a factory that needs a function. */
export function needsFunction(value: unknown, usage: string): string | false {
  return typeof value !== 'function' && `needs a function, but got ${typeof value}. Write ${usage}.`
}

/** A stage of the framework's own code, given as a value or as a function of the arguments. */
export function frameworkStage(field: string, code: unknown): never {
  return defineStage(field, { args: 'framework', code }, (args) =>
    typeof code === 'function' ? code(args) : code,
  )
}
