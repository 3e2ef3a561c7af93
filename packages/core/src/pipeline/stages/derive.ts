import { defineStage, needsFunction, type Formula } from '../define-stage.js'
import type { ArgsFor, ValueFor } from '../types/shape.js'
import type { Stage } from '../types/stage.js'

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
