import { frameworkStage } from '../define-stage.js'
import type { ArgsFor, ValueFor } from '../types/shape.js'
import type { Stage } from '../types/stage.js'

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
