import type { AnyModel, AnyStore, Scope } from 'duetto'
import {
  DEV,
  FineGrainedHost,
  STORE,
  connectStore,
  isStore,
  type Definition,
  type Plan,
} from 'duetto/adapter'
import { $PROXY, createUniqueId, getOwner, onCleanup, runWithOwner, untrack } from 'solid-js'
import { isHydrating, isSolid1, tryCleanup } from '../compat.js'
import { useOptionalScope } from '../context.js'
import { forwardStore } from '../forward.js'
import { useKeyedStore, useOwnedStore } from '../local-store.js'
import { toReactive, untrackedStore, useTrackedStore } from '../binding.js'
import { createValue, imperatively, isServer, onUnmount, propForEffect } from './compat.js'
import { Derivation, EffectJob, Variable, act, schedule } from './runs.js'
import { onceChanged, warnDestructured, warnUsed } from './warnings.js'

type Dictionary = Record<PropertyKey, unknown>
type Source = NonNullable<Parameters<FineGrainedHost['argsAt']>[1]>

/** A host's arguments, with stores that Solid tracks. */
class TrackedArgs implements Source {
  readonly ref: unknown
  /** The last store that was read, and as what. */
  private store: unknown
  private shown: unknown

  constructor(private readonly host: SolidHost) {
    this.ref = host.ref
  }

  props(): Dictionary {
    return this.host.props()
  }

  field(position: number): unknown {
    const value = this.host.field(position)
    if (value === this.store) return this.shown
    if (!isStore(value) || !Object.hasOwn(value, STORE)) return value
    this.store = value
    return (this.shown = this.host.tracked(value))
  }
}

/** Maps the host to Solid's memos and effects. It runs once for each instance. */
export class SolidHost extends FineGrainedHost<EffectJob> {
  override readonly takesRef = true
  override readonly proxyKey: symbol = $PROXY
  private readonly owner = getOwner()
  private readonly hydrating = isHydrating()
  private stores: object[] | undefined
  /** While hydrating, each store as it was given to the view. */
  private hydrated: Map<AnyStore, AnyStore> | undefined
  /** Known only once there is a memo to dispose. */
  private disposed: boolean | undefined
  private keyed: AnyStore[] | undefined
  private source: Source | undefined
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
    if (!this.hydrating) return super.scope
    return this.scopeWith((found) => (isStore(found) ? this.tracked(found) : found))
  }

  own(model: AnyModel, input: unknown): object {
    const store = useOwnedStore(model, { input }) as object
    ;(this.stores ??= []).push(store)
    return store
  }

  override ownKeyed(model: AnyModel, input: () => unknown, key: () => unknown): object {
    const store = useKeyedStore(model, {
      key,
      get input() {
        return input()
      },
    }) as () => AnyStore
    // The view may destructure a store, so it gets one that stands for each in turn.
    ;(this.keyed ??= [])[this.position] = forwardStore(store)
    return this.derive(store, 'reference')
  }

  override variable<T>(initial: T): { value: T } {
    return new Variable(initial) as { value: T }
  }

  override id(): string {
    return `s-${createUniqueId()}`
  }

  onRefCleanup(clear: () => void): boolean {
    return isSolid1() && !!getOwner() && tryCleanup(clear)
  }

  memo<T>(compute: () => T): () => T {
    if (this.disposed) return compute
    return runWithOwner(this.owner, () => {
      if (this.disposed === undefined) onCleanup(() => (this.disposed = true))
      this.disposed = false
      return createValue(compute)
    })!
  }

  override mayChange(props: Dictionary, key: string): boolean {
    return $PROXY in props || (key in props && !!Object.getOwnPropertyDescriptor(props, key)?.get)
  }

  protected compute<T>(compute: () => T): () => T {
    const derivation = new Derivation(compute)
    return () => derivation.value as T
  }

  protected select(value: unknown): unknown {
    // A store that a derived value returns is handed on as itself.
    return isStore(value) ? untrackedStore(value) : toReactive(value)
  }

  protected override untrack<T>(run: () => T): T {
    return act(() => untrack(() => super.untrack(run)))
  }

  override call(position: number, handler: (args: Dictionary) => unknown): unknown {
    return imperatively(() => super.call(position, handler))
  }

  /** Keeps its owner, without which Solid 2 would give the props from before this update. */
  override peek(position: number, read: (args: Dictionary) => unknown): unknown {
    return super.call(position, read)
  }

  protected job(body: () => unknown): EffectJob {
    return new EffectJob(body, () => this.wake!())
  }

  private mount(): void {
    const { effects, stores = [] } = this
    if (!effects && stores.length < 2) return
    onUnmount(() => {
      try {
        effects?.stop()
      } finally {
        // Left to Solid, they would stop in reverse.
        for (const store of stores) connectStore(store)()
      }
    })
    if (effects) this.wake = schedule(effects)
  }

  tracked(store: AnyStore): AnyStore {
    if (!this.hydrating) return useTrackedStore(store)
    const hydrated = (this.hydrated ??= new Map())
    if (!hydrated.has(store)) hydrated.set(store, useTrackedStore(store))
    return hydrated.get(store)!
  }

  /** The arguments with stores that Solid tracks. */
  private withTrackedStores(): Source {
    return (this.source ??= new TrackedArgs(this))
  }

  private forView(): Source {
    const { keyed } = this
    const source = this.withTrackedStores()
    if (!keyed) return source
    return {
      ref: this.ref,
      props: () => this.props(),
      field: (at) => keyed[at] ?? source.field(at),
    }
  }

  protected override sourceFor(reader: 'derive' | 'effect'): Source {
    if (reader === 'derive') return this.withTrackedStores()
    const props = this.propsWith(propForEffect)
    return { ref: this.ref, props: () => props, field: (at) => this.field(at) }
  }

  protected override argsFor(): Dictionary {
    return this.argsAt(this.position, this.forView())
  }

  protected override provide(stage: Definition): unknown {
    if (DEV && process.env.NODE_ENV !== 'production') {
      // On a server nothing changes, and JSX reads fields as destructuring would.
      if (stage.provide.traits?.args === 'framework' && !isServer())
        return this.provideAndWarn(stage)
    }
    return super.provide(stage)
  }

  private provideAndWarn(stage: Definition): unknown {
    const view = this.forView()
    let running = true
    const field = (at: number): unknown => {
      const result = this.resultAt(at)
      if (!running || !result || this.keyed?.[at] || getOwner() !== this.owner)
        return view.field(at)
      const warn = (): void => warnDestructured(this.plan, stage.field, this.plan.stages[at]!.field)
      if (result === 'selection') warn()
      else onceChanged(() => view.field(at), warn)
      return untrack(() => view.field(at))
    }
    try {
      return stage.provide(
        this.argsAt(this.position, { ref: this.ref, props: () => this.props(), field }),
        this,
      )
    } finally {
      running = false
    }
  }
}
