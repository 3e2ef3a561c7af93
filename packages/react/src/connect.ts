import type { ActionsOf, Source, StateOf } from 'duetto'
import {
  createElement,
  forwardRef,
  useCallback,
  type ComponentType,
  type FunctionComponent,
  type RefAttributes,
} from 'react'
import { useActions, useSelector } from './hooks.js'

/**
 * Gives a component, such as a class, props from a model. Connections can be stacked, and a ref
 * reaches the component inside.
 *
 * @example
 * connect(cart, (state, actions) => ({ total: state.total, pay: actions.checkout }))(Summary)
 */
export function connect<M extends Source, Given extends object>(
  source: M,
  toProps: (state: StateOf<M>, actions: ActionsOf<M>) => Given,
): <Props extends { [K in keyof Given & keyof Props]?: unknown }>(
  Component: ComponentType<Props> &
    (Given extends Pick<Props, keyof Given & keyof Props>
      ? unknown
      : 'The props from connect() do not fit this component.'),
) => FunctionComponent<Omit<Props, keyof Given | 'ref'> & RefAttributes<unknown>> {
  return (Component) => {
    const Inner = Component as ComponentType<object>
    const Connected = forwardRef((props, ref) => {
      const actions = useActions(source)
      const given = useSelector(
        source,
        useCallback((state: StateOf<M>) => toProps(state, actions), [actions]),
      )
      return createElement(Inner, { ...props, ...given, ...(ref && { ref }) })
    })
    Connected.displayName = `connect(${Inner.displayName ?? Inner.name})`
    return Connected as never
  }
}
