import type { ArgsFor, Stage } from 'duetto'
import { frameworkStage } from 'duetto/adapter'
import type { View } from '../compat.js'

/**
 * The view: an element, or a function of the arguments, which runs once. It always runs last and
 * sees every field. Fields are tracked getters: read them in JSX, and don't destructure them.
 *
 * @example
 * component(payButton).with(render((a) => <button onClick={a.handlers.pay}>{a.label}</button>))
 */
export function render<Before = unknown, Args = ArgsFor<Before, 'render'>>(
  view: ((args: Args) => View) | View,
): Stage<'render', View, NoInfer<Args>, Before> {
  return frameworkStage('render', view)
}
