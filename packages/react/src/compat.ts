import { useEffect, useLayoutEffect } from 'react'

/** Runs before the browser paints. React 18 warns about layout effects on a server. */
export function useBeforePaint(run: () => void, deps?: readonly unknown[]): void {
  ;(typeof document === 'undefined' ? useEffect : useLayoutEffect)(run, deps)
}
