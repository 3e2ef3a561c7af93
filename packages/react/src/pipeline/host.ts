import { Instance, type Plan } from 'duetto/adapter'
import {
  useContext,
  useEffect,
  useId,
  useInsertionEffect,
  useRef,
  useSyncExternalStore,
} from 'react'
import { ScopeContext } from '../context.js'
import { useOwnedStore } from '../local-store.js'

/** Some versions put characters in an id that a CSS selector cannot hold. */
const useReactId = (): string => `r${useId().replace(/[:«»]/g, '_')}`

/** The host for one render. These few hooks serve all the portable stages, however many there are. */
export function useHost(plan: Plan, ref?: unknown): ReturnType<Instance['frame']> {
  const instance = (useRef<Instance>(undefined).current ??= new Instance(useOwnedStore, useReactId))
  const { scope, concurrency } = useContext(ScopeContext) ?? {}
  const host = instance.frame(plan, scope, ref)
  host.show = concurrency?.useShown()
  const version = (): number => instance.versionOf(host)
  ;(concurrency?.useExternalStore ?? useSyncExternalStore)(instance.subscribe, version, () => {
    // React asks for this snapshot only on a server and while it hydrates.
    host.hydrating = true
    return version()
  })
  // Ahead of all layout effects, so that a child's can call a handler that sees the new props.
  useInsertionEffect(() => instance.commit(host))
  useEffect(() => instance.settle(), [plan, scope, instance.effects && host])
  return host
}
