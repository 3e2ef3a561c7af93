import type { Data } from '../../../core/src/data/records.js'
import { membersOf, typeOf, type Blueprint, type Member } from '../model/blueprint.js'
import { put, valueAt, type Path } from '../objects.js'
import type { AnyAction } from '../types/members.js'
import type { StoreContext } from './context.js'
import { createThunk, stageFollowers } from './thunks.js'

type Creator = (payload: unknown) => unknown

/** The callable side of a model. */
export interface Creators {
  readonly actions: Data
  readonly listeners: Data
  /** Calls the listeners that wait for this action, in the model's order. */
  notify(action: AnyAction): void
}

function createAction({ dispatch }: StoreContext, member: Member<'action' | 'actionOn'>): Creator {
  const type = typeOf(member)
  const { config } = member
  return Object.assign((payload: unknown) => dispatch({ type, payload, config }), { type })
}

function putAt(tree: Data, [key, ...rest]: Path, creator: Creator): void {
  if (!rest.length) return put(tree, key!, creator)
  if (!Object.hasOwn(tree, key!)) put(tree, key!, {})
  putAt(tree[key!] as Data, rest, creator)
}

function targetType(target: unknown): string[] {
  const { successType, type } =
    typeof target === 'function' ? (target as object as Data) : ({} as Data)
  const name = successType ?? type ?? target
  return typeof name === 'string' ? [name] : []
}

/** Makes the action trees and resolves the listeners' targets. It leaves the store as it is. */
export function buildCreators(context: StoreContext, blueprint: Blueprint): Creators {
  const actions: Data = {}
  const followers = stageFollowers(context, blueprint)
  const creatorOf = (member: Member<'action' | 'actionOn' | 'thunk' | 'thunkOn'>): Creator =>
    'config' in member
      ? createAction(context, member)
      : createThunk(context, member, followers.get(member))

  for (const member of membersOf(blueprint, 'action', 'thunk')) {
    putAt(actions, member.path, creatorOf(member))
  }

  const listeners: Data = {}
  const waiting = new Map<string, Creator[]>()
  for (const member of membersOf(blueprint, 'actionOn', 'thunkOn')) {
    const targets = member.targets(valueAt(actions, member.parent), actions)
    const resolvedTargets = [targets].flat().flatMap(targetType)
    const creator = creatorOf(member)
    const listener = Object.assign(
      (target: unknown) => creator({ ...(target as Data), resolvedTargets }),
      creator,
    )
    putAt(listeners, member.path, listener)
    for (const type of resolvedTargets) waiting.set(type, [...(waiting.get(type) ?? []), listener])
  }

  return {
    actions,
    listeners,
    notify({ type, payload, error, result }) {
      for (const listener of waiting.get(type) ?? []) listener({ type, payload, error, result })
    },
  }
}
