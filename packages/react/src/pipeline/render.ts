import type { ArgsFor, Stage } from 'duetto'
import { frameworkStage } from 'duetto/adapter'
import type { ReactNode } from 'react'

/**
 * The view: a node, or a function of the arguments, which may use hooks. It always runs last and
 * sees every field.
 *
 * @example
 * component(payButton).with(render((a) => <button onClick={a.handlers.pay}>{a.label}</button>))
 */
export function render<Before = unknown, Args = ArgsFor<Before, 'render'>>(
  view: ((args: Args) => ReactNode) | ReactNode,
): Stage<'render', ReactNode, NoInfer<Args>, Before> {
  return frameworkStage('render', view)
}
