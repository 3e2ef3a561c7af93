import { effect, untracked } from '@preact/signals-core'
import { RenderRun } from '../../bindings/rerender/render-run.js'
import { ViewReader } from '../../bindings/rerender/view-reader.js'
import type { Scope } from '../../scope/types.js'
import type { Plan } from '../plan.js'
import { Effects, type Job } from './effects.js'
import { RerenderHost, liveStore, type Shared, type StageRun } from './rerender.js'

/**
 * One mounted pipeline, for a framework that renders again. The adapter calls `frame` at each
 * render, and `commit` and then `settle` for those that reach the screen.
 */
export class Instance implements Shared {
  committed: RerenderHost | undefined
  /** While there are none, `settle` is needed only after subscribing, or for a new plan or scope. */
  effects: Effects<Job & { last?: StageRun }> | undefined
  readonly view: ViewReader = new ViewReader(liveStore)
  private kept: unknown[] = []
  private plan: Plan | undefined
  private scope: Scope | undefined
  /** Whether the effects that were due at the last commit have run. */
  private settled = false
  private outdated = false
  private listener: (() => void) | undefined
  private unwatch: (() => void) | undefined

  /** @param useOwnedStore The adapter's hook for a store that lives as long as the component. */
  constructor(
    readonly useOwnedStore: Shared['useOwnedStore'],
    readonly useId?: () => string,
  ) {}

  /** The host for one render. */
  frame(plan: Plan, scope: Scope | undefined, ref: unknown): RerenderHost {
    // After a hot reload, or under another scope, nothing that was worked out still holds.
    if (this.plan && (this.plan !== plan || this.scope !== scope)) this.kept = []
    this.plan = plan
    this.scope = scope
    const { committed } = this
    const isAlike = committed?.plan === plan && committed.nearest === scope
    const render = new RerenderHost(this, plan, scope, ref, isAlike ? committed : undefined)
    render.version = committed?.version ?? 0
    render.shownVersion = render.version + this.view.version()
    return render
  }

  once<T>(slot: number, create: () => T): T {
    if (!(slot in this.kept)) this.kept[slot] = create()
    return this.kept[slot] as T
  }

  /** A number that moves whenever `render` is out of date, or has an effect to run. */
  versionOf(render: RerenderHost): number {
    render.check()
    // Effects run after a render, so that they see its props and its DOM.
    if (this.settled && render === this.committed && this.effects?.isDue()) {
      this.settled = false
      render.version++
    }
    return render.version + this.view.version()
  }

  /** Unsubscribing also cleans up the effects. They run again at the next `settle`. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.view.follow((this.listener = listener))
    return () => {
      this.unwatch?.()
      this.view.follow((this.listener = this.unwatch = undefined))
      this.stopEffects()
    }
  }

  commit(render: RerenderHost): void {
    const earlier = this.committed
    if (earlier === render) return
    if (earlier) {
      this.outdated ||= earlier.plan !== render.plan || earlier.nearest !== render.nearest
      render.renewed ||= earlier.renewed
    }
    this.committed = render
    this.settled = false
    render.replace(earlier)
    if (this.unwatch && render.renewed && !this.effects) this.watch(true)
  }

  /** Runs the effects that are due, and follows what the committed render has read. */
  settle(): void {
    if (this.outdated) this.stopEffects()
    this.outdated = this.settled = false
    const render = this.committed!
    if (render.effects && !this.effects) {
      this.effects = new Effects(render.plan)
      this.effects.jobs.push(...render.effects.map((_, slot) => this.job(slot)))
    }
    const ran = this.effects?.flush()
    this.settled = true
    if (this.listener && (ran || render.renewed || !this.unwatch)) this.watch(false)
  }

  private job(slot: number): Job {
    const job = {
      last: undefined as StageRun | undefined,
      isDue: (): boolean => !job.last?.holds(this.committed!),
      run: (): unknown => {
        const render = this.committed!
        const [position, body] = render.effects![slot]!
        job.last = new RenderRun(this, render).take(() => body(render.argsAt(position)))
        return job.last.result()
      },
    }
    return job
  }

  private stopEffects(): void {
    const { effects } = this
    this.effects = undefined
    effects?.stop()
  }

  /** @param isQuiet In a commit, when no render may be asked for. The framework checks after it. */
  private watch(isQuiet: boolean): void {
    const { unwatch, effects, committed } = this
    if (!effects && isQuiet && !committed!.derivations.some(({ run }) => run!.readsSignals)) {
      // Only new props can change it, and they come with a render.
      committed!.renewed = false
      return unwatch!()
    }
    // The new subscription comes first, so that no signal is left unwatched in between.
    this.unwatch = effect(() => {
      const render = this.committed!
      const isBehind = untracked(() => this.versionOf(render)) !== render.shownVersion
      render.touch()
      if (this.effects) for (const job of this.effects.jobs) job.last?.isFresh()
      render.renewed = false
      if (isBehind && !isQuiet) untracked(this.listener!)
      isQuiet = false
    })
    unwatch?.()
  }
}
