import { defineStage, needsFunction, type Formula } from '../define-stage.js'
import type { ArgsFor } from '../types/shape.js'
import type { Stage } from '../types/stage.js'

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
