import { effect, untracked } from '@preact/signals-core'
import { Lookups } from '../../bindings/rerender/lookups.js'
import type { AnyModel } from '../../model/types/index.js'
import type { Scope } from '../../scope/types.js'
import type { Plan } from '../plan.js'
import { Effects, type Job } from './effects.js'
import { Evaluation, onBehalfOf } from './evaluation.js'
import { Frame } from './frame.js'
import { FrameArgs } from './frame-views.js'
import type { ShownStore } from './shown-store.js'

class FrameJob implements Job {
  evaluation: Evaluation<Frame> | undefined

  constructor(
    private readonly instance: Instance,
    private readonly slot: number,
  ) {}

  isDue(): boolean {
    return !this.evaluation?.holdsFor(this.instance.committed!)
  }

  run(): unknown {
    const frame = this.instance.committed!
    const [position, body] = frame.effects[this.slot]!
    const evaluation = new Evaluation(frame)
    const args = frame.argsAt(position, new FrameArgs(frame))
    this.evaluation = onBehalfOf(evaluation, () => evaluation.take(() => body(args)))
    return evaluation.result()
  }
}

/**
 * One mounted pipeline, for a framework that renders again. The adapter makes a frame at each
 * render, and calls `commit` and then `settle` with those that reach the screen.
 */
export class Instance {
  committed: Frame | undefined
  renders = 0
  private kept: unknown[] = []
  private keptFor: [Plan, Scope | undefined] | undefined
  private lookups: Lookups | undefined
  private effects: Effects<FrameJob> | undefined
  /** Whether the effects that were due at the last commit have run. */
  private settled = false
  private listener: (() => void) | undefined
  private unwatch: (() => void) | undefined
  private followed: ShownStore[] = []
  private outdated = false

  /** @param useOwnedStore The adapter's hook for a store that lives as long as the component. */
  constructor(
    readonly useOwnedStore: (model: AnyModel, options: { input: unknown }) => unknown,
    readonly useId?: () => string,
  ) {}

  frame(plan: Plan, scope: Scope | undefined, ref: unknown): Frame {
    // After a hot reload, or under another scope, nothing that was worked out still holds.
    if (this.keptFor?.[0] !== plan || this.keptFor[1] !== scope) {
      this.keptFor = [plan, scope]
      this.kept = []
    }
    return new Frame(this, plan, scope, ref)
  }

  once<T>(slot: number, create: () => T): T {
    if (!(slot in this.kept)) this.kept[slot] = create()
    return this.kept[slot] as T
  }

  /** Makes the view follow its calls of the look-up functions in a derived value. */
  bindLookups(value: unknown): unknown {
    if (typeof value !== 'object' && typeof value !== 'function') return value
    if (!this.lookups) (this.lookups = new Lookups()).follow(this.unwatch && this.listener)
    return this.lookups.bind(value)
  }

  lookupsVersion(): number {
    if (this.lookups?.isStale()) this.lookups.clear()
    return this.lookups?.generation ?? 0
  }

  /** A number that moves whenever `frame` is out of date, or has an effect to run. */
  versionOf(frame: Frame): number {
    frame.check()
    // Effects run after a render, so that they see its props and its DOM.
    if (this.settled && frame === this.committed && this.effects?.isDue()) {
      this.settled = false
      frame.version++
    }
    return frame.version
  }

  /** Unsubscribing also cleans up the effects. They run again at the next `settle`. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener
    return () => {
      this.listener = undefined
      this.unwatch?.()
      this.unwatch = undefined
      this.follow([])
      this.stopEffects()
    }
  }

  commit(frame: Frame): void {
    const earlier = this.committed
    if (earlier === frame) return
    if (earlier) {
      this.outdated ||= earlier.plan !== frame.plan || earlier.nearest !== frame.nearest
      frame.renewed ||= earlier.renewed
      earlier.retire()
    }
    this.committed = frame
    this.settled = false
    frame.endHydration()
  }

  /** Runs the effects that are due, and follows what the committed frame has read. */
  settle(): void {
    if (this.outdated) this.stopEffects()
    this.outdated = false
    const frame = this.committed!
    if (frame.effects.length && !this.effects) {
      this.effects = new Effects(frame.plan)
      frame.effects.forEach((_, slot) => this.effects!.jobs.push(new FrameJob(this, slot)))
    }
    this.settled = false
    const ran = this.effects?.flush()
    this.settled = true
    if (this.listener && (ran || frame.renewed || !this.unwatch)) this.watch()
  }

  private stopEffects(): void {
    const { effects } = this
    this.effects = undefined
    effects?.stop()
  }

  private watch(): void {
    const { unwatch } = this
    this.follow(this.committed!.stores.map(({ source }) => source))
    // The new subscription comes first, so that no signal is left unwatched in between.
    this.unwatch = effect(() => {
      const frame = this.committed!
      const isBehind = untracked(() => this.versionOf(frame)) !== frame.firstVersion
      frame.touch()
      frame.renewed = false
      this.effects?.jobs.forEach((job) => job.evaluation?.isFresh())
      if (isBehind) untracked(this.listener!)
    })
    unwatch?.()
  }

  private follow(stores: ShownStore[]): void {
    for (const store of this.followed) if (!stores.includes(store)) store.follow(undefined)
    for (const store of stores) if (!this.followed.includes(store)) store.follow(this.listener)
    this.followed = stores
    if (this.lookups?.notify !== this.listener) this.lookups?.follow(this.listener)
  }
}
