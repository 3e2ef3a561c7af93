// The names that the first release gave this binding.
import { createSignalBinding } from './binding.js'
import type { SignalPrimitives } from './bridge.js'

/** The earlier name of `SignalPrimitives`. */
export type MirrorHost = SignalPrimitives

/** The earlier form of `SignalBinding`, in which `toReactive` is `reflect`. */
export interface Mirror {
  reflect<T>(value: T): T
  follow<T>(read: () => T): T
}

/** The earlier form of `createSignalBinding`. */
export function createMirror(host: MirrorHost): Mirror {
  const { toReactive, follow } = createSignalBinding(host)
  return { reflect: toReactive, follow }
}
