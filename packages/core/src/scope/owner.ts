import { batch, effect, signal, untracked } from '@preact/signals-core'
import { DEV, advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Definition, Need } from '../model/definition.js'
import { isModel } from '../model/model.js'
import { readSnapshot } from '../state/snapshot/snapshot.js'
import { unguard } from '../store/brand.js'
import { wire } from '../store/configure.js'
import { reconfigure } from '../store/reload.js'
import { settled, type Runtime } from '../store/runtime.js'
import { isStore, runtimeOf } from '../store/source.js'
import { buildStore, type Options } from '../store/store.js'
import { parseEntries } from './entries.js'
import { warnOfChangedInput } from './input.js'
import { Registry } from './registry.js'
import { checkSnapshot, loadSnapshot, partOf } from './snapshot.js'
import type { Scope, ScopeOptions, ScopeSnapshot } from './types.js'

const owners = new WeakMap<Scope, ScopeOwner>()

export function ownerOf(scope: Scope): ScopeOwner {
  if (owners.has(scope)) return owners.get(scope)!
  throw new DuettoError(
    'scope',
    'Expected a scope.',
    advice('Make one with createScope(), or use useScope().'),
  )
}

export function registryOf(scope: Scope | undefined): Registry | undefined {
  return scope ? ownerOf(scope).registry : undefined
}

/** Makes the stores of a scope, and runs them for as long as its owner says. */
export class ScopeOwner {
  readonly scope: Scope
  readonly registry: Registry
  private readonly state: ScopeSnapshot
  /** The stores that this scope made for its list, by key. */
  private readonly made = new Map<string, Runtime>()
  /** Stores whose `key` has changed, until that is committed: the render may yet be thrown away. */
  private readonly replaced = new Map<string, Runtime>()
  /** The stores of `scope.create`. */
  private readonly created = new Set<Runtime>()
  /** The `load` prop that was last taken in. */
  private loaded: ScopeSnapshot | undefined
  private wiredAt: number
  private started = false
  private disposed = false

  constructor(
    list: readonly unknown[],
    options: ScopeOptions & { readonly load?: ScopeSnapshot | undefined },
    reloads = true,
  ) {
    this.registry = new Registry(registryOf(options.parent), options, reloads)
    checkSnapshot((this.state = options.state ?? {}), 'The "state" option')
    owners.set((this.scope = this.createPublicScope()), this)
    this.prepare(list, options.load)
    this.loaded = options.load
    this.registry.publish()
    this.wiredAt = untracked(this.version)
  }

  /** A reactive number that moves when entries come or go, here or above. */
  readonly version = (): number => this.registry.total('edits')

  /** A reactive number that moves when a store gives way to one with another `key`, here or above. */
  readonly swaps = (): number => this.registry.total('swaps')

  private createPublicScope(): Scope {
    const { registry, made } = this
    return {
      get: (source: Need) => registry.get(source),
      get pending() {
        return registry.runtimes().reduce((sum, { pending }) => sum + pending.value, 0)
      },
      snapshot: () =>
        Object.fromEntries(
          Array.from(made.values(), ({ tree }) => [tree.name, readSnapshot(tree.root)]),
        ),
      load: (snapshot) => this.load(snapshot),
      observe: (listener) =>
        effect(() => {
          const stops = registry
            .runtimes()
            .map(({ store, name }) => store.observe((event) => listener({ ...event, model: name })))
          return () => stops.forEach((stop) => stop())
        }),
      create: (model: unknown, options?: Options) => untracked(() => this.create(model, options)),
      settled: () => settled(() => registry.runtimes()),
      dispose: () => {
        this.disposed = true
        for (const { lifecycle } of this.inOrder().reverse()) lifecycle.dispose()
      },
    } as Scope
  }

  private create(model: unknown, options: Options = {}): object {
    const runtime = buildIn(this.registry, model, options)
    const dispose = (): void => {
      this.created.delete(runtime)
      runtime.lifecycle.dispose()
    }
    wire(runtime)
    this.created.add(runtime)
    if (this.disposed) dispose()
    runtime.lifecycle.start()
    return Object.assign(runtime.store, { dispose })
  }

  /** @param reports Whether a refusal goes to `onError`, for want of a caller. */
  load(snapshot: ScopeSnapshot, reports?: boolean): void {
    const listed = this.inOrder().filter((runtime) => !this.created.has(runtime))
    loadSnapshot(listed, snapshot, reports)
  }

  /** Adds a list's new entries, without starting them. It writes no signal, so a render may call it. */
  prepare(list: readonly unknown[], snapshot?: ScopeSnapshot): void {
    const { registry } = this
    const { entries } = registry
    const added: Runtime[] = []
    if (snapshot) checkSnapshot(snapshot, 'A load')
    untracked(() => {
      for (const [key, { source, value }] of parseEntries(list)) {
        const entry = entries.get(key)
        const runtime = isModel(source)
          ? this.storeFor(key, source, value as Options, snapshot)
          : isStore(source)
            ? runtimeOf(source)
            : undefined
        if (!entry || entry.runtime !== runtime) {
          const held = isStore(source) ? unguard(source) : (runtime?.store ?? value)
          entries.set(key, {
            sources: runtime?.models ?? new WeakSet(),
            value: signal(held),
            runtime,
          })
          registry.edits++
          if (isModel(source)) added.push(runtime!)
        }
        let known: Need | undefined = source
        for (; known; known = (known as Definition).base) entries.get(key)!.sources.add(known)
      }
      added.forEach(wire)
    })
  }

  private storeFor(
    key: string,
    model: Need,
    options: Options = {},
    snapshot?: ScopeSnapshot,
  ): Runtime {
    const { made, replaced } = this
    const current = made.get(key)
    if (current && Object.is(current.key, options.key)) {
      if (DEV && process.env.NODE_ENV !== 'production') warnOfChangedInput(current.store, options)
      return current
    }
    let runtime = replaced.get(key)
    if (!runtime || !Object.is(runtime.key, options.key)) {
      // What was given for the store of another key is not for this one.
      const given = partOf(current ? undefined : this.state, model.name)
      const loaded = partOf(current && snapshot === this.loaded ? undefined : snapshot, model.name)
      const state = given || loaded ? { ...options.state, ...given, ...loaded } : options.state
      runtime = buildIn(this.registry, model, { ...options, state })
    }
    if (current) {
      this.registry.swaps++
      if (!replaced.has(key)) replaced.set(key, current)
    }
    made.set(key, runtime)
    return runtime
  }

  /**
   * Brings the scope in line with a list: service values change, models are reconfigured, added
   * stores start and removed ones are disposed. A new snapshot is loaded before anything starts.
   * Returns whether any entry came or went, or anything was loaded.
   */
  commit(list: readonly unknown[], snapshot?: ScopeSnapshot): boolean {
    const { registry, made, replaced } = this
    const { entries } = registry
    const parsed = parseEntries(list)
    const loads = !!snapshot && snapshot !== this.loaded
    return untracked(() => {
      const { wiredAt } = this
      const changed = batch(() => {
        this.prepare(list, snapshot)
        for (const [key, runtime] of [...replaced, ...made]) {
          if (!isModel(parsed.get(key)?.source)) made.delete(key)
          if (made.get(key) !== runtime) runtime.lifecycle.dispose()
        }
        replaced.clear()
        for (const [key, entry] of entries) {
          const listed = parsed.get(key)
          if (!listed) registry.edits += +entries.delete(key)
          else if (!entry.runtime) entry.value.value = listed.value
        }
        const published = registry.publish()
        for (const [key, runtime] of made) reconfigure(runtime, parsed.get(key)!.source)
        // When entries have come or gone, here or above, needs may have other answers.
        if (wiredAt !== (this.wiredAt = this.version())) this.inOrder().forEach(wire)
        this.loaded = snapshot
        if (loads) this.load(snapshot, true)
        return published
      })
      // After the batch, so that `scope.observe` has found the new stores.
      if (this.started && wiredAt !== this.wiredAt) this.start()
      return changed || loads
    })
  }

  /** The stores that the scope made, each after those that it needs. */
  private inOrder(): Runtime[] {
    const waiting = new Set([...this.replaced.values(), ...this.made.values(), ...this.created])
    const withNeeds = (runtime: Runtime): Runtime[] =>
      waiting.delete(runtime) ? [...runtime.needed.flatMap(withNeeds), runtime] : []
    return [...waiting].flatMap(withNeeds)
  }

  /** Lets the stores' listeners hear other stores, ahead of the start. */
  connect(): void {
    for (const { lifecycle } of this.inOrder()) lifecycle.connect(true)
  }

  start(): void {
    this.started = true
    this.connect()
    for (const { lifecycle } of this.inOrder()) lifecycle.start()
  }

  stop(): void {
    this.started = false
    for (const { lifecycle } of this.inOrder().reverse()) lifecycle.stop()
  }
}

/** Makes a store whose needs and error handler come from a scope, if there is one. */
export function buildIn(registry: Registry | undefined, model: unknown, options: Options): Runtime {
  let runtime: Runtime | undefined
  return (runtime = buildStore(
    model,
    options,
    registry && ((_key, need, needer) => registry.get(need, needer, runtime)),
    registry,
  ))
}
