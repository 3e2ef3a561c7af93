import { Instance, type Plan } from 'duetto/adapter'
import { useEffect, useId, useInsertionEffect, useRef, useSyncExternalStore } from 'react'
import { useOptionalScope } from '../context.js'
import { useOwnedStore } from '../local-store.js'

/** Some versions put characters in an id that a CSS selector cannot hold. */
const useReactId = (): string => `r${useId().replace(/[:«»]/g, '_')}`

/** The host for one render. These few hooks serve all the portable stages, however many there are. */
export function useHost(plan: Plan, ref?: unknown): ReturnType<Instance['frame']> {
  const instance = (useRef<Instance>(undefined).current ??= new Instance(useOwnedStore, useReactId))
  const frame = instance.frame(plan, useOptionalScope(), ref)
  const version = (): number => instance.versionOf(frame)
  useSyncExternalStore(instance.subscribe, version, () => {
    // React asks for this snapshot only on a server and while it hydrates.
    frame.hydrating = true
    return version()
  })
  // Ahead of all layout effects, so that a child's can call a handler that sees the new props.
  useInsertionEffect(() => instance.commit(frame))
  useEffect(() => instance.settle())
  return frame
}
