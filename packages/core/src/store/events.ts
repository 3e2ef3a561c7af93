import { DuettoError } from '../errors.js'
import type { Callback } from '../model/definition.js'
import type { Runtime } from './runtime.js'

export type Stage = 'applied' | 'busy' | 'completed' | 'failed' | 'cancelled'

export interface Event {
  readonly type: string
  readonly stage: Stage
  readonly args: unknown[]
  readonly result?: unknown
  readonly error?: unknown
}

/** What a listener waits for. */
export interface Target {
  readonly runtime: Runtime
  readonly type: string
  readonly stage: Stage
}

/** The target behind each action, thunk and thunk stage. */
export const targets = new WeakMap<object, Target>()

/** Finds the targets that a listener picks. */
export function resolveTargets(model: string, pick: Callback, own: object, deps: object): Target[] {
  return [pick(own, deps)].flat().map((picked) => {
    const target = targets.get(picked as object)
    if (target) return target
    throw new DuettoError(
      model,
      "A listener's target is no action or thunk. Return one, as in .on((own) => own.add, …).",
    )
  })
}
