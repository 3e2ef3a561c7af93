import { isModel } from '../../model/model.js'
import type { AnyModel, InputOf, StoreOf } from '../../model/types/index.js'
import { defineStage, needsFunction, type Formula } from '../define-stage.js'
import type { ArgsFor } from '../types/shape.js'
import type { Stage } from '../types/stage.js'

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
