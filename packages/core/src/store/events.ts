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
