import { DuettoError } from 'duetto'
import { sameItems } from '../../../core/src/data/equality.js'
import { isPromise } from '../../../core/src/data/kinds.js'
import { membersOf, typeOf, type Blueprint, type Member } from '../model/blueprint.js'
import { followStages, type EndRun } from '../stages.js'
import { announce, helpersOf, localActions, type StoreContext } from './context.js'

type ThunkMember = Member<'thunk' | 'thunkOn'>

/** For each thunk that a `thunkStagesModel` names: what to call when a run of it begins. */
export function stageFollowers(
  context: StoreContext,
  blueprint: Blueprint,
): Map<Member, () => EndRun> {
  const thunks = membersOf(blueprint, 'thunk', 'thunkOn')
  const followers = new Map<Member, () => EndRun>()
  for (const stages of membersOf(blueprint, 'thunkStages')) {
    for (const key of Object.keys(stages.initial)) {
      const thunk = thunks.find(({ path }) => sameItems(path, [...stages.parent, key]))
      if (!thunk) {
        throw new DuettoError(
          context.storeState.name,
          `thunkStagesModel names "${key}", which is no thunk. Name thunks of the object that it is spread into.`,
        )
      }
      const type = typeOf(stages)
      followers.set(
        thunk,
        followStages((stage) => announce(context, { type, payload: { [key]: stage } })),
      )
    }
  }
  return followers
}

export function createThunk(
  context: StoreContext,
  member: ThunkMember,
  beginRun: (() => EndRun) | undefined,
): (payload: unknown) => unknown {
  const type = typeOf(member)
  const startType = `${type}(start)`
  const successType = `${type}(success)`
  const failType = `${type}(fail)`

  function thunk(payload: unknown): unknown {
    let error: unknown
    const fail = (reason: unknown): void => void (error = reason || new Error())
    const endRun = beginRun?.()
    const finish = (result: unknown): unknown => {
      endRun?.(error ? 'failed' : 'completed')
      const ending = error
        ? { type: failType, payload, error }
        : { type: successType, payload, result }
      announce(context, ending)
      return result
    }
    const abort = (reason: unknown): never => {
      endRun?.('failed')
      throw reason
    }

    announce(context, { type: startType, payload })
    let result: unknown
    try {
      result = context.dispatch(() =>
        member.handler(localActions(context, member), payload, {
          ...helpersOf(context, member),
          fail,
        }),
      )
    } catch (reason) {
      abort(reason)
    }
    if (!isPromise(result)) return finish(result)
    const ending = result.then(finish, abort)
    context.storeState.waitFor(result)
    return ending
  }
  return Object.assign(thunk, { type, startType, successType, failType })
}
