import { isWithin, type Host } from './host.js'

const listeners = /* @__PURE__ */ new WeakMap<object, Map<Host, () => void>>()

/** Hears when a model's data becomes someone else's, as when `persist` is given another key. */
export function onNewIdentity(host: Host, listener: () => void): void {
  if (!listeners.has(host.store)) listeners.set(host.store, new Map())
  listeners.get(host.store)!.set(host, listener)
}

/** Tells the plug-ins of a model, and of those that are mounted in it. */
export function announceNewIdentity({ store, path }: Host): void {
  for (const [host, listener] of listeners.get(store) ?? [])
    if (isWithin(host.path, path)) listener()
}
