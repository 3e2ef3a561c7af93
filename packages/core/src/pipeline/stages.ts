import { isModel } from '../model/model.js'
import type { AnyModel, InputOf, Service, Source, StoreOf } from '../model/types/index.js'
import { resolve } from '../scope/scope.js'
import { isStore } from '../store/source.js'
import { defineStage, frameworkStage, needsFunction, type Formula } from './definition.js'
import type { ArgsFor, ValueFor } from './types/shape.js'
import type { Stage } from './types/stage.js'

/**
 * Adds a model's store or a service's value from the nearest scope, or a store as it is.
 *
 * @example
 * pipeline().with(inject('cart', cart)).with(inject('api', Api))
 */
export function inject<Field extends string, From extends Source | Service<unknown>>(
  field: Field,
  source: From,
): Stage<Field, From extends Service<infer Value> ? Value : StoreOf<From>> {
  const givesStore = isModel(source) || isStore(source)
  const isService = typeof source === 'object' && typeof (source as Service<0>)?.name === 'string'
  const problem =
    !givesStore &&
    !isService &&
    `needs a model, a service or a store, but got ${typeof source}. Check its import.`
  return defineStage(field, { args: 'host', problem }, (_, host) =>
    givesStore
      ? resolve(host.nearest, source)
      : host.derive(() => resolve(host.nearest, source), 'reference'),
  )
}

/**
 * Adds a store of its own to each instance. It starts on mount and stops on unmount. `input` is
 * read once.
 *
 * @example
 * pipeline<{ start: number }>().with(local('counter', counter, ({ props }) => props.start))
 */
export function local<
  Field extends string,
  M extends AnyModel,
  Before = unknown,
  Args = ArgsFor<Before, Field>,
>(
  field: Field,
  model: M,
  ...input: [] extends M['~types']['input']
    ? [input?: (args: Args) => InputOf<M>]
    : [input: (args: Args) => InputOf<M>]
): Stage<Field, StoreOf<M>, NoInfer<Args>, Before>
export function local(field: string, model: AnyModel, input?: Formula): Stage {
  const problem = isModel(model)
    ? input !== undefined && needsFunction(input, 'local(field, model, (args) => input)')
    : `needs a model, but got ${typeof model}. Make one with model().`
  return defineStage(field, { args: 'host', owns: true, problem }, (_, host) =>
    host.own(model, input && host.once(() => host.call(host.position, input))),
  )
}

/**
 * Adds a pure value. It follows exactly the props, fields and state that it read, and its result
 * is treated as a selector's.
 *
 * @example
 * derive('label', ({ cart, props }) => `Pay ${cart.state.total} ${props.currency}`)
 */
export function derive<
  Field extends string,
  Value extends ValueFor<Before, Field>,
  Before = unknown,
  Args = ArgsFor<Before, Field>,
>(field: Field, compute: (args: Args) => Value): Stage<Field, Value, NoInfer<Args>, Before> {
  const problem = needsFunction(compute, 'derive(field, (args) => value)')
  return defineStage(field, { args: 'host', problem }, (_, host) => host.derive(compute as Formula))
}

/**
 * Runs after mount, and again when what it read changes; never on a server. It may return a
 * cleanup. The field only names it, so that it can be replaced or tested.
 *
 * @example
 * effect('title', ({ props }) => { document.title = props.title })
 */
export function effect<Field extends string, Before = unknown, Args = ArgsFor<Before, Field>>(
  field: Field,
  run: (args: Args) => unknown,
): Stage<Field, undefined, NoInfer<Args>, Before> {
  const problem = needsFunction(run, 'effect(field, (args) => { … })')
  return defineStage(field, { args: 'host', problem }, (_, host) => host.effect(run as Formula))
}

/**
 * Adds the framework's own code: hooks in React, at each render, and primitives in Solid, once.
 * It takes a value, or a function of the arguments.
 *
 * @example
 * lifecycle(() => ({ id: useId() }))
 */
export function lifecycle<
  Value extends ValueFor<Before, 'lifecycle'>,
  Before = unknown,
  Args = ArgsFor<Before, 'lifecycle'>,
>(code: ((args: Args) => Value) | Value): Stage<'lifecycle', Value, NoInfer<Args>, Before> {
  return frameworkStage('lifecycle', code)
}
