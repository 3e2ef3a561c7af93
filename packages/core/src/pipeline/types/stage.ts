import type { Scope } from '../../scope/types.js'

/** A value that follows what it read. Call it to read it, or return it from `provide`. */
export interface Derived<Value> {
  (): Value
  /** Exists only in the types. */
  readonly '~derived': Value
}

/**
 * What a stage may ask of whichever runtime runs it. As with hooks, call these directly in
 * `provide`, and in the same order every time.
 */
export interface Host<Args = {}> {
  /** The nearest scope. Without a provider, an empty one. */
  readonly scope: Scope
  /** Makes a value once for each instance. */
  once<Value>(create: () => Value): Value
  /** A pure value that follows exactly the props, fields and state that `compute` read. */
  derive<Value>(compute: (args: Args) => Value): Derived<Value>
  /** Runs after mount, and again when what it read changes. It may return a cleanup. */
  effect(run: (args: Args) => void | (() => void)): void
}

/**
 * One step of a pipeline. It adds `Field`, a `Value`, to the arguments, and needs `Args` of them.
 * `Props` are optional props that it adds to the pipeline.
 *
 * @example
 * const shout: Stage<'shout', string, { label: string }> = {
 *   field: 'shout',
 *   provide: (args, host) => host.derive(() => args.label.toUpperCase()),
 * }
 */
export interface Stage<
  Field extends string = string,
  Value = unknown,
  Args = {},
  Before = unknown,
  Props = unknown,
> {
  readonly field: Field
  /** Runs at each render in React, and once elsewhere. */
  readonly provide: (args: Args, host: Host<Args>) => Value | Derived<Value>
  /** Exists only in the types: it tells a stage factory what came before. */
  readonly '~before'?: (shape: Before) => void
  /** Exists only in the types. */
  readonly '~props'?: Props
}

/** What `defaultProps` provides, as far as the types are concerned. */
export interface PropDefaults<Defaults> {
  readonly '~defaults': Defaults
}

/** What `mapProps` provides, as far as the types are concerned. */
export interface PropMapping<Outer, Result> {
  readonly '~outer': Outer
  readonly '~result': Result
}
