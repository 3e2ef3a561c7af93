import type { AnyModel, AnyStore, Scope } from 'duetto'
import {
  DEV,
  Reading,
  TrackedChain,
  connectStore,
  isStore,
  type Definition,
  type Plan,
} from 'duetto/adapter'
import { $PROXY, createReaction, getOwner, onCleanup, runWithOwner, untrack } from 'solid-js'
import { afterRender, createCell, isHydrating } from '../compat.js'
import { useOptionalScope } from '../context.js'
import { useOwnedStore } from '../local-store.js'
import { follow, reflect, useTrackedStore } from '../mirror.js'
import { createValue, imperatively, onUnmount, propForEffect } from './compat.js'
import { onceChanged, warnDestructured, warnUsed } from './warnings.js'

type Dictionary = Record<PropertyKey, unknown>
type Source = NonNullable<Parameters<TrackedChain['argsAt']>[1]>

/** Maps the host to Solid's memos and effects. It runs once for each instance. */
export class SolidHost extends TrackedChain {
  override readonly takesRef = true
  override readonly proxyKey: symbol = $PROXY
  private readonly owner = getOwner()
  private readonly hydrating = isHydrating()
  /** The last run of each derived value and effect. */
  private readonly derived: Reading[] = []
  private readonly runs: Reading[] = []
  private readonly stores: object[] = []
  /** While hydrating, each store as it was given to the view. */
  private twins: Map<AnyStore, AnyStore> | undefined
  /** Whether a handler or an effect is running, which must not see a value that Solid holds back. */
  private acting = false
  private disposed = false
  private wake: (() => void) | undefined

  constructor(plan: Plan) {
    super(plan, useOptionalScope())
  }

  /** Runs every stage, and returns the view. */
  show(props: Dictionary): unknown {
    const view = this.render(props)
    this.mount()
    return view
  }

  /** Runs the first `reach` stages. Returns the value of `field`, or else the live arguments. */
  use(props: Dictionary, reach: number, field: string | undefined): unknown {
    this.runStages(props, reach)
    this.mount()
    const args = this.argsAt(reach, this.forView())
    if (!field) return args
    if (DEV && process.env.NODE_ENV !== 'production') {
      onceChanged(
        () => args[field],
        () => warnUsed(this.plan, field),
      )
    }
    return untrack(() => args[field])
  }

  override get scope(): Scope {
    const scope = super.scope
    if (!this.hydrating) return scope
    const get = (source: never): unknown => {
      const found: unknown = scope.get(source)
      return isStore(found) ? this.tracked(found) : found
    }
    return { ...scope, get } as Scope
  }

  own(model: AnyModel, input: unknown): object {
    const store = useOwnedStore(model, { input }) as object
    this.stores.push(store)
    return store
  }

  memo<T>(compute: () => T): () => T {
    if (this.disposed) return compute
    return runWithOwner(this.owner, () => {
      onCleanup(() => (this.disposed = true))
      return createValue(compute)
    })!
  }

  override mayChange(props: Dictionary, key: string): boolean {
    return $PROXY in props || !!Object.getOwnPropertyDescriptor(props, key)?.get
  }

  protected compute<T>(compute: () => T): () => T {
    const { derived } = this
    const slot = derived.length
    const memo = createValue(() => {
      const reading = (derived[slot] = new Reading().take(compute))
      follow(() => reading.isFresh())
      return reading.result() as T
    })
    const isBehind = (): boolean => derived.some((each, at) => at <= slot && each.isStale())
    return () => {
      if (!this.acting || !isBehind()) return memo()
      // Solid 1 catches up when it is asked. Solid 2 waits for its next flush.
      untrack(memo)
      return isBehind() ? compute() : memo()
    }
  }

  protected select(value: unknown): unknown {
    return reflect(value)
  }

  protected override untrack<T>(run: () => T): T {
    return untrack(() => super.untrack(run))
  }

  override call(position: number, handler: (args: Dictionary) => unknown): unknown {
    return imperatively(() => this.act(() => super.call(position, handler)))
  }

  private act<T>(run: () => T): T {
    const { acting } = this
    this.acting = true
    try {
      return run()
    } finally {
      this.acting = acting
    }
  }

  /** A reaction only marks its effect as due. `mount` runs them all, in the order of the stages. */
  protected job(body: () => unknown): { isDue(): boolean; run(): unknown } {
    const slot = this.effects.jobs.length
    let isDue = true
    const invalidate = (): void => {
      isDue = true
      this.wake!()
    }
    const track = createReaction(invalidate)
    const run = (): unknown => {
      let reading: Reading | undefined
      isDue = false
      track(() => {
        // Solid 2 calls this again before it reacts.
        if (reading) return
        reading = this.runs[slot] = new Reading().take(() => this.act(body))
        follow(() => reading!.isFresh())
      })
      if (reading!.isStale()) invalidate()
      return reading!.result()
    }
    return { isDue: () => isDue, run }
  }

  private mount(): void {
    const { effects, stores, derived, runs } = this
    if (!effects.jobs.length && stores.length < 2) return
    const [woken, wake] = createCell(undefined)
    this.wake = () => wake(undefined)
    const goesOn = (): boolean => [...derived, ...runs].some((reading) => reading.isStale())
    afterRender(woken, () => this.flush(goesOn))
    onUnmount(() => {
      try {
        effects.stop()
      } finally {
        // Left to Solid, they would stop in reverse.
        for (const store of stores) connectStore(store)()
      }
    })
  }

  private tracked(store: AnyStore): AnyStore {
    if (!this.hydrating) return useTrackedStore(store)
    const twins = (this.twins ??= new Map())
    if (!twins.has(store)) twins.set(store, useTrackedStore(store))
    return twins.get(store)!
  }

  /** The arguments with stores that Solid tracks. */
  private forView(): Source {
    const show = (store: AnyStore): AnyStore => this.tracked(store)
    return { ref: this.ref, props: () => this.props(), field: (at) => this.fieldWith(at, show) }
  }

  protected override sourceFor(reader: 'derive' | 'effect'): Source {
    if (reader === 'derive') return this.hydrating ? this.forView() : this
    const get = (props: Dictionary, key: string | symbol): unknown =>
      typeof key === 'string' ? propForEffect(key, props[key]) : props[key]
    let props: Dictionary | undefined
    return {
      ref: this.ref,
      props: () => (props ??= new Proxy(this.props(), { get })),
      field: (at) => this.field(at),
    }
  }

  protected override argsFor(): Dictionary {
    return this.argsAt(this.position, this.forView())
  }

  protected override provide(stage: Definition): unknown {
    if (DEV && process.env.NODE_ENV !== 'production') {
      if (stage.provide.traits?.args === 'framework') return this.provideAndWarn(stage)
    }
    return super.provide(stage)
  }

  private provideAndWarn(stage: Definition): unknown {
    const view = this.forView()
    let running = true
    const field = (at: number): unknown => {
      const result = this.resultAt(at)
      if (!running || !result || getOwner() !== this.owner) return view.field(at)
      const warn = (): void => warnDestructured(this.plan, stage.field, this.plan.stages[at]!.field)
      if (result === 'selection') warn()
      else onceChanged(() => view.field(at), warn)
      return untrack(() => view.field(at))
    }
    try {
      return stage.provide(this.argsAt(this.position, { ...view, field }), this)
    } finally {
      running = false
    }
  }
}
