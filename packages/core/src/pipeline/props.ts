import { setOwn } from '../data/copy.js'
import type { Dictionary } from '../data/kinds.js'
import { isObject } from '../data/kinds.js'
import { defineStage, needsFunction, type Formula, type StageHost } from './define-stage.js'
import type { DefaultsFor, OuterProps } from './types/shape.js'
import type { PropDefaults, PropMapping, Stage } from './types/stage.js'

/** Like `NoInfer`, which would stay on an object type and keep mapped types from resolving. */
type Fixed<T> = [T][T extends unknown ? 0 : never]

/** Plain props with their defaults. They are copied only if one is missing. */
export function fillPlain(props: Dictionary, defaults: Dictionary): Dictionary {
  let filled = props
  for (const key of Object.keys(defaults)) {
    if (props[key] !== undefined) continue
    if (filled === props) filled = { ...props }
    setOwn(filled, key, defaults[key])
  }
  return filled
}

function project(host: StageHost, props: unknown, map: Formula, factory: string): Dictionary {
  return host.project(props as Dictionary, (outer) => {
    const result = map(outer)
    if (isObject(result)) return result as Dictionary
    throw host.plan.error(`${factory} returned ${result}. Return an object: (props) => ({ … }).`)
  })
}

/**
 * Fills the props that are `undefined`. Later defaults beat earlier ones, and a passed prop beats
 * both. The keys become optional for callers.
 *
 * @example
 * const Large = Button.with(defaultProps({ size: 'large' }))
 */
export function defaultProps<
  Defaults extends DefaultsFor<Before, Defaults>,
  Before = unknown,
  Props = OuterProps<Before>,
>(
  defaults: ((props: Props) => Defaults) | Defaults,
): Stage<'props', PropDefaults<Defaults>, {}, Before> {
  const isFunction = typeof defaults === 'function'
  const problem =
    !isFunction && !isObject(defaults) && 'needs an object or a function of the props.'
  return defineStage('props', { args: 'props', problem }, ({ props }, host) =>
    host.fill(
      props as Dictionary,
      isFunction
        ? project(host, props, defaults as Formula, 'defaultProps')
        : (defaults as Dictionary),
    ),
  )
}

/**
 * Changes the props that callers pass. Annotate the parameter with the new ones, and return those
 * that the pipeline took until now.
 *
 * @example
 * Price.with(mapProps(({ cents }: { cents: number }) => ({ amount: cents / 100 })))
 */
export function mapProps<
  Before = unknown,
  Outer = OuterProps<Before>,
  Result extends OuterProps<Before> & object = OuterProps<Before> & object,
>(map: (outer: Outer) => Result): Stage<'props', PropMapping<Fixed<Outer>, Result>, {}, Before> {
  const problem = needsFunction(map, 'mapProps((outer) => inner)')
  return defineStage('props', { args: 'props', problem }, ({ props }, host) =>
    project(host, props, map as Formula, 'mapProps'),
  )
}
