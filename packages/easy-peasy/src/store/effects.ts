import { computed, type ReadonlySignal } from '@preact/signals-core'
import { DEV, track } from 'duetto/adapter'
import { sameItems } from '../../../core/src/data/equality.js'
import { isPromise } from '../../../core/src/data/kinds.js'
import { membersOf, typeOf, type Blueprint, type Member } from '../model/blueprint.js'
import { valueAt } from '../objects.js'
import { Selection } from '../state/selection.js'
import type { AnyAction } from '../types/members.js'
import { announce, helpersOf, localActions, type StoreContext } from './context.js'

interface Effect {
  readonly member: Member<'effectOn'>
  /** What the resolvers pick, or nothing if one throws. They rerun only when what they read changes. */
  readonly inputs: ReadonlySignal<unknown[] | undefined>
}

/** A store's `effectOn` members. They follow actions, not signals, so that no run is merged away. */
export class Effects {
  private effects: Effect[] = []
  /** By type, so that a cleanup outlives a change of model. */
  private readonly cleanups = new Map<string, () => unknown>()

  constructor(private readonly context: StoreContext) {}

  configure(blueprint: Blueprint): void {
    this.effects = membersOf(blueprint, 'effectOn').map((member) => {
      const selection = new Selection(this.context.storeState)
      const resolve = (state: unknown): unknown[] =>
        member.resolvers.map((pick) => pick(valueAt(state, member.parent), state))
      const inputs = computed(() => {
        try {
          return track(() => selection.run(resolve) as unknown[])
        } catch (error) {
          console.error(error)
          return undefined
        }
      })
      return { member, inputs }
    })
  }

  /** Applies an action through `next`, then runs the effects whose inputs it changed. */
  around(action: AnyAction, next: (action: AnyAction) => unknown): unknown {
    const { effects } = this
    if (!effects.length) return next(action)
    const before = effects.map(({ inputs }) => inputs.peek())
    const result = next(action)
    const after = effects.map(({ inputs }) => inputs.peek())
    effects.forEach(({ member }, index) => {
      const [prev = [], current] = [before[index], after[index]]
      if (current && !sameItems(prev, current)) this.run(member, { prev, current, action })
    })
    return result
  }

  private run(member: Member<'effectOn'>, change: object): void {
    const { context, cleanups } = this
    const type = typeOf(member)
    const succeed = (): void => announce(context, { type: `${type}(success)`, change })
    const body = (): unknown => {
      const cleanup = cleanups.get(type)
      cleanups.delete(type)
      const cleaning = cleanup?.()
      if (isPromise(cleaning)) cleaning.then(undefined, (error) => console.error(error))
      const result = member.handler(
        localActions(context, member),
        change,
        helpersOf(context, member),
      )
      if (typeof result === 'function') cleanups.set(type, result as () => unknown)
      return result
    }

    announce(context, { type: `${type}(start)`, change })
    try {
      const result = context.dispatch(body)
      if (!isPromise(result)) return succeed()
      result.then(
        (late) => {
          if (DEV && process.env.NODE_ENV !== 'production' && typeof late === 'function') {
            console.warn(
              `[${context.storeState.name}] The effect "${member.path.join('.')}" is async, so its cleanup is ignored. Return the cleanup synchronously.`,
            )
          }
          succeed()
        },
        (error) => console.error(error),
      )
    } catch (error) {
      console.error(error)
    }
  }
}
