import * as React from 'react'
import { withinTransition } from './versions.js'

/**
 * React's `startTransition`, in which actions take part too: under this entry's `Provider`, the
 * screen keeps the old state until the transition commits. After an `await`, call it again.
 *
 * @example
 * startTransition(() => actions.setTab('reviews'))
 */
export function startTransition(callback: React.TransitionFunction): void {
  React.startTransition(() => withinTransition(callback))
}

/**
 * React's `useTransition`, with this entry's `startTransition`.
 *
 * @example
 * const [isPending, startTransition] = useTransition()
 */
export function useTransition(): [isPending: boolean, start: React.TransitionStartFunction] {
  const [isPending, start] = React.useTransition()
  const startWithActions = React.useCallback(
    (callback: React.TransitionFunction) => start(() => withinTransition(callback)),
    [start],
  )
  return [isPending, startWithActions]
}
