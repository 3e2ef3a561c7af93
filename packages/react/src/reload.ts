import type { AnyModel, AnyStore } from 'duetto'
import { useRef, useState } from 'react'
import { useBeforePaint } from './compat.js'

/**
 * Reconfigures the store when its model changes. A model that is made during render changes every
 * time, and would restart its effects without end, so a second render first shows which it is.
 */
export function useReload(store: AnyStore, model: AnyModel): void {
  const [candidate, propose] = useState(model)
  const history = useRef({ applied: model, isInline: false }).current
  useBeforePaint(() => {
    if (history.isInline || model === history.applied) return
    if (model === candidate) store.reconfigure((history.applied = model))
    else if (candidate === history.applied) propose(model)
    else history.isInline = true
  }, [model, candidate])
}
