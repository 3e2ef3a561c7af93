import { batch, signal, untracked } from '@preact/signals-core'
import { isObject, type Dictionary } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import type { Definition, Need } from '../model/definition.js'
import { isModel } from '../model/model.js'
import { readSnapshot } from '../state/snapshot/snapshot.js'
import { wire } from '../store/configure.js'
import { reconfigure } from '../store/reload.js'
import { settled, type Runtime } from '../store/runtime.js'
import { isStore, runtimeOf } from '../store/source.js'
import { buildStore, type Options } from '../store/store.js'
import { parseEntries } from './entries.js'
import { Registry } from './registry.js'
import type { Scope, ScopeOptions } from './types.js'

const registries = new WeakMap<Scope, Registry>()

export function registryOf(scope: Scope | undefined): Registry | undefined {
  if (!scope || registries.has(scope)) return registries.get(scope!)
  throw new DuettoError(
    'scope',
    'Expected a scope. Make one with createScope(), or use useScope().',
  )
}

/** Makes the stores of a scope, and runs them for as long as its owner says. */
export class ScopeOwner {
  readonly scope: Scope
  private readonly registry: Registry
  private readonly state: Dictionary
  /** The stores that this scope made, by key. */
  private readonly made = new Map<string, Runtime>()
  private entriesChanged = false
  /** The versions of all registries up the chain, when the stores were last wired. */
  private wiredAt: number
  private started = false

  constructor(list: readonly unknown[], options: ScopeOptions, reloads = true) {
    const parent = registryOf(options.parent)
    this.registry = new Registry(parent, options.onError ?? parent?.onError, reloads)
    this.state = options.state ?? {}
    if (!isObject(this.state) || !Object.values(this.state).every(isObject)) {
      throw new DuettoError(
        'scope',
        'The "state" option must hold an object per model name. Pass a snapshot, or deserialize(text).',
      )
    }
    this.scope = this.createPublicScope()
    registries.set(this.scope, this.registry)
    this.prepare(list)
    this.entriesChanged = false
    this.wiredAt = this.version()
  }

  private createPublicScope(): Scope {
    const { registry, made } = this
    return {
      get: (source: Need) => registry.get(source),
      snapshot: () =>
        Object.fromEntries(
          Array.from(made.values(), ({ tree }) => [tree.name, readSnapshot(tree.root)]),
        ),
      settled: () => settled(() => registry.runtimes()),
      dispose: () => this.each((runtime) => runtime.lifecycle.dispose(), true),
    } as Scope
  }

  /** Adds a list's new entries, without starting them. It writes no signal, so a render may call it. */
  prepare(list: readonly unknown[]): void {
    const { entries } = this.registry
    const built: Runtime[] = []
    untracked(() => {
      for (const [key, { source, value }] of parseEntries(list)) {
        const entry = entries.get(key)
        if (isModel(source) && !this.made.has(key)) {
          built.push(this.make(key, source, value as Options))
        }
        const runtime = isStore(source) ? runtimeOf(source) : this.made.get(key)
        if (!entry || entry.runtime !== runtime) {
          const held = isStore(source) ? source : (runtime?.store ?? value)
          entries.set(key, {
            sources: runtime?.models ?? new WeakSet(),
            value: signal(held),
            runtime,
          })
          this.entriesChanged = true
        }
        let known: Need | undefined = source
        for (; known; known = (known as Definition).base) entries.get(key)!.sources.add(known)
      }
      built.forEach(wire)
    })
  }

  private make(key: string, model: Need, options: Options = {}): Runtime {
    const saved = Object.hasOwn(this.state, model.name) && (this.state[model.name] as Dictionary)
    const state = saved ? { ...options.state, ...saved } : options.state
    const runtime = buildIn(this.registry, model, { ...options, state })
    this.made.set(key, runtime)
    return runtime
  }

  /**
   * Brings the scope in line with a list: service values change, models are reconfigured, added
   * stores start and removed ones are disposed. Returns whether any entry came or went.
   */
  commit(list: readonly unknown[]): boolean {
    const { entries, version } = this.registry
    const parsed = parseEntries(list)
    return batch(() =>
      untracked(() => {
        this.prepare(list)
        for (const [key, runtime] of this.made) {
          if (isModel(parsed.get(key)?.source)) continue
          this.made.delete(key)
          runtime.lifecycle.dispose()
        }
        for (const [key, entry] of entries) {
          const listed = parsed.get(key)
          if (!listed) this.entriesChanged = entries.delete(key)
          else if (!entry.runtime) entry.value.value = listed.value
        }
        const changed = this.entriesChanged
        this.entriesChanged = false
        if (changed) version.value++
        for (const [key, runtime] of this.made) reconfigure(runtime, parsed.get(key)!.source)
        this.rewire()
        return changed
      }),
    )
  }

  /** When entries have come or gone, here or above, needs may have other answers. */
  private rewire(): void {
    if (this.wiredAt === this.version()) return
    this.wiredAt = this.version()
    this.each(wire)
    if (this.started) this.start()
  }

  private version(): number {
    return this.registry.lineage().reduce((sum, { version }) => sum + version.peek(), 0)
  }

  /** Visits the stores that the scope made, each after those that it needs, or else before them. */
  private each(visit: (runtime: Runtime) => void, reversed = false): void {
    const waiting = new Set(this.made.values())
    const order: Runtime[] = []
    const add = (runtime: Runtime): void => {
      if (!waiting.delete(runtime)) return
      runtime.needed.forEach(add)
      order.push(runtime)
    }
    waiting.forEach(add)
    if (reversed) order.reverse()
    order.forEach(visit)
  }

  /** Lets the stores' listeners hear other stores, ahead of the start. */
  connect(): void {
    this.each(({ lifecycle }) => lifecycle.connect(true))
  }

  start(): void {
    this.started = true
    this.connect()
    this.each(({ lifecycle }) => lifecycle.start())
  }

  stop(): void {
    this.started = false
    this.each(({ lifecycle }) => lifecycle.stop(), true)
  }
}

/** Makes a store whose needs and error handler come from a scope, if there is one. */
export function buildIn(registry: Registry | undefined, model: unknown, options: Options): Runtime {
  let runtime: Runtime | undefined
  return (runtime = buildStore(
    model,
    { ...options, onError: options.onError ?? registry?.onError },
    registry && ((_key, need, needer) => registry.get(need, needer, runtime)),
  ))
}
