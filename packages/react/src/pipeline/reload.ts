import type { Plan } from 'duetto/adapter'
import { createElement, type ReactElement, type ReactNode } from 'react'
import { useHost } from './host.js'

// Hot reload keeps a component's hooks unless it sees that they changed, and it cannot see into a
// pipeline. So in development the stages run in a child, whose key changes when their hooks may.

interface StagesProps {
  readonly plan: Plan
  readonly props: Record<string, unknown>
  readonly handle: unknown
}

function Stages({ plan, props, handle }: StagesProps): ReactNode {
  return useHost(plan, handle).render(props) as ReactNode
}

function hooksOf({ stages, render }: Plan): string {
  return [...stages, ...(render ? [render] : [])]
    .flatMap(
      ({ provide }) =>
        String(provide.traits?.code ?? '').match(/\b(use[A-Z]\w*|use(?=[()]))/g) ?? [],
    )
    .join()
}

/** A render function for a plan that survives an edit of its stages. */
export function reloadable(
  plan: Plan,
): (props: StagesProps['props'], handle: unknown) => ReactElement {
  const locals = plan.stages.flatMap(({ field, provide }) => (provide.traits?.owns ? [field] : []))
  const key = `${locals.join()}/${hooksOf(plan)}`
  return (props, handle) => createElement(Stages, { key, plan, props, handle })
}
