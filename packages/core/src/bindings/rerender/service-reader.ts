import { computed } from '@preact/signals-core'
import type { Service } from '../../model/types/index.js'
import { resolve } from '../../scope/scope.js'
import type { Scope } from '../../scope/types.js'
import { watch } from '../../state/read/watch.js'
import type { Reader } from './selection.js'

/** Reads a service for a framework that renders again and compares. */
export function createServiceReader<T>(scope: Scope | undefined, service: Service<T>): Reader<T> {
  const value = computed(() => resolve(scope, service) as T)
  return { get: () => value.peek(), subscribe: (notify) => watch(value, notify) }
}
