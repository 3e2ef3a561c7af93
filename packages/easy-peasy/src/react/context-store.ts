'use client'

import { createContext, createElement, useState, type ReactElement, type ReactNode } from 'react'
import type { Data } from '../../../core/src/data/records.js'
import { rewrite } from '../objects.js'
import { createStore } from '../store/create-store.js'
import type { TypedHooks } from '../types/hooks.js'
import type { Unchecked } from '../types/members.js'
import type { EasyPeasyConfig, Store } from '../types/store.js'
import { createHooks } from './create-hooks.js'

/** The props of a context store's `Provider`. */
export interface ContextStoreProps<Injections, RuntimeModel> {
  children?: ReactNode
  /** Handed to the model's factory. It is read once. */
  runtimeModel?: RuntimeModel
  /** The older name of `runtimeModel`. */
  initialData?: RuntimeModel
  /** What this provider's thunks and effects get, or a function of what they got so far. */
  injections?: Injections | ((previous: Injections) => Injections)
}

/** What `createContextStore` returns: a provider, and hooks for the store that it makes. */
export interface ContextStore<
  StoreModel extends object,
  Injections,
  RuntimeModel,
> extends TypedHooks<StoreModel> {
  Provider: {
    (props: ContextStoreProps<Injections, RuntimeModel>): ReactElement
    displayName?: string
  }
}

/**
 * Makes a provider that owns one store for each place where it is mounted, and hooks for it.
 *
 * @example const Counter = createContextStore({ count: 0 })
 */
export function createContextStore<
  StoreModel extends object = Unchecked,
  Injections = Unchecked,
  RuntimeModel = Unchecked,
  Config extends EasyPeasyConfig = EasyPeasyConfig,
>(
  model: StoreModel | ((runtimeModel: RuntimeModel) => StoreModel),
  config?: Config,
): ContextStore<StoreModel, Injections, RuntimeModel> {
  const Context = createContext<Store | undefined>(undefined)

  function Provider(props: ContextStoreProps<Injections, RuntimeModel>): ReactElement {
    const [{ store, injections }] = useState(() => {
      const input = (props.runtimeModel ?? props.initialData) as RuntimeModel
      // A provider with its own injections gets its own object, so that no other sees them.
      const shared = 'injections' in props ? undefined : config?.injections
      const injections: Data = shared ?? { ...config?.injections }
      const made = typeof model === 'function' ? model(input) : model
      return { store: createStore<Unchecked>(made, { ...config, injections }), injections }
    })
    // In place, for thunks under way, and now, because the children's effects run before ours.
    const next = props.injections
    if (next)
      rewrite(injections, typeof next === 'function' ? (next as Function)(injections) : next)
    return createElement(Context.Provider, { value: store }, props.children)
  }

  return { Provider, ...createHooks(Context, 'the Provider of its createContextStore') } as never
}
