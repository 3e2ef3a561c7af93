import type { Data } from '../../../core/src/data/records.js'
import type { Member } from '../model/blueprint.js'
import { valueAt } from '../objects.js'
import type { StoreState } from '../state/store-state.js'
import type { AnyAction } from '../types/members.js'

/** What thunks, listeners and effects need from their store. */
export interface StoreContext {
  readonly storeState: StoreState
  readonly actions: Data
  readonly injections: unknown
  /** Goes through all middleware. A function is called at the end of it. */
  dispatch(action: unknown): unknown
}

/** The actions beside a member. */
export function localActions({ actions }: StoreContext, { parent }: Member): unknown {
  return valueAt(actions, parent)
}

/** The third argument of a thunk or an effect. */
export function helpersOf(context: StoreContext, { key, parent, path }: Member): object {
  const { storeState, actions, injections, dispatch } = context
  return {
    dispatch,
    getState: () => storeState.stateAt(parent),
    getStoreActions: () => actions,
    getStoreState: () => storeState.getState(),
    injections,
    meta: { key, parent: [...parent], path: [...path] },
  }
}

/** Dispatches the start or the end of a thunk or an effect, which no listener's error may stop. */
export function announce({ dispatch }: StoreContext, action: AnyAction): void {
  try {
    dispatch(action)
  } catch (error) {
    console.log(`Error in ${action.type}`)
    console.log(error)
  }
}
