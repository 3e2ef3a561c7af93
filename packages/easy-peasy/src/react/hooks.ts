'use client'

import { createContext, createElement, type ReactElement, type ReactNode } from 'react'
import type { Dispatch } from '../types/handlers.js'
import type { EqualityFunction, TypedHooks } from '../types/hooks.js'
import type { Unchecked } from '../types/members.js'
import type { EasyPeasyConfig, Store } from '../types/store.js'
import { createHooks, type StoreContext } from './create-hooks.js'

const Context: StoreContext = /* @__PURE__ */ createContext<Store | undefined>(undefined)
const hooks = /* @__PURE__ */ createHooks(Context, '<StoreProvider store={store}>')

/** Gives its store to the hooks below it. */
export function StoreProvider<StoreModel extends object = Unchecked>(props: {
  store: Store<StoreModel>
  children?: ReactNode
}): ReactElement {
  return createElement(Context.Provider, { value: props.store as unknown as Store }, props.children)
}

/**
 * The hooks of `StoreProvider`, typed for your model.
 *
 * @example export const { useStoreState, useStoreActions } = createTypedHooks<StoreModel>()
 */
export function createTypedHooks<StoreModel extends object = Unchecked>(): TypedHooks<StoreModel> {
  return { ...hooks } as never
}

/** The store itself. It does not subscribe. */
export const useStore = hooks.useStore as <
  StoreModel extends object = Unchecked,
  Config extends EasyPeasyConfig = EasyPeasyConfig,
>() => Store<StoreModel, Config>

/**
 * A selection from the state, compared by identity unless you pass `equal`. The selector reruns
 * only when something that it read changes.
 *
 * @example const todo = useStoreState((state) => state.todos.byId[id])
 */
export const useStoreState = hooks.useStoreState as <StoreState = Unchecked, Result = Unchecked>(
  selector: (state: StoreState) => Result,
  equal?: EqualityFunction<Result>,
) => Result

/** A selection from the actions. It does not subscribe. */
export const useStoreActions = hooks.useStoreActions as <
  StoreActions = Unchecked,
  Result = Unchecked,
>(
  pick: (actions: StoreActions) => Result,
) => Result

/** The store's `dispatch`. */
export const useStoreDispatch = hooks.useStoreDispatch as <
  StoreModel extends object = Unchecked,
>() => Dispatch<StoreModel>

/** False at first, and true once the load of saved data is over. */
export const useStoreRehydrated: () => boolean = hooks.useStoreRehydrated

/** The picked actions, each called in a transition, and whether one is pending. */
export const useStoreTransition = hooks.useStoreTransition as <
  StoreActions = Unchecked,
  Result = Unchecked,
>(
  pick: (actions: StoreActions) => Result,
) => [actions: Result, isPending: boolean]

/** A selection that may lag behind while React does more urgent work. */
export const useStoreDeferredState = hooks.useStoreDeferredState as typeof useStoreState

/** A selection with hoped-for changes on top, for as long as a transition lasts. React 19 only. */
export const useStoreOptimistic = hooks.useStoreOptimistic as <
  StoreState = Unchecked,
  Result = Unchecked,
  Update = Result,
>(
  selector: (state: StoreState) => Result,
  update: (current: Result, change: Update) => Result,
) => [value: Result, addOptimistic: (change: Update) => void]
