import { signal, type Signal } from '@preact/signals-core'
import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Definition, Need } from '../model/definition.js'
import { isModel } from '../model/model.js'
import type { Handler, Report } from '../store/dispatcher.js'
import type { Runtime } from '../store/runtime.js'

/** One thing that a scope provides. */
export interface Entry {
  /** The models or services that it answers for. */
  readonly sources: WeakSet<Need>
  /** The store, or the service's value. */
  readonly value: Signal<unknown>
  readonly runtime?: Runtime
}

/** A model and a service may share a name. */
export function keyOf(name: string, isStore: boolean): string {
  return `${isStore ? 'model' : 'service'} "${name}"`
}

/** What one scope provides, and the look-up through its parents. */
export class Registry {
  readonly entries = new Map<string, Entry>()
  /** How often entries have come or gone. A render may count here, where it may write no signal. */
  edits = 0
  /** How often a store has given way to one with another `key`. */
  swaps = 0
  /** The edits that readers have been told of. */
  private readonly version = signal(0)

  /** @param reloads Whether its models may be replaced by hot reload, as a `Provider`'s are. */
  constructor(
    readonly parent?: Registry,
    private readonly handler?: Handler,
    readonly reloads?: boolean,
  ) {}

  /** Looked up for each error, since a `Provider` may be given a handler at any time. */
  get onError(): Report | undefined {
    return this.handler?.onError ?? this.parent?.onError
  }

  /**
   * The nearest store of a model, or value of a service.
   * @param needer The name of the model that asks, for the error.
   * @param self Its store, which is no answer to its own need.
   */
  get(source: Need, needer?: string, self?: Runtime): unknown {
    if (typeof source !== 'object' || typeof source?.name !== 'string') {
      throw new DuettoError(
        'scope',
        `Expected a model or a service, but got ${typeof source}. Check its import.`,
        advice('If it is an accessor, call it.'),
      )
    }
    const key = keyOf(source.name, isModel(source))
    let namesake: Entry | undefined
    for (const registry of this.lineage()) {
      void registry.version.value
      const entry = registry.entries.get(key)
      if (self && entry?.runtime === self) continue
      if (entry?.sources.has(source)) return entry.value.value
      if (entry && registry.reloads && !extendsAny(source, entry)) namesake ??= entry
    }
    if ('fallback' in source) return source.fallback
    // In a hot reload, a component can hold the new model before its provider does.
    if (namesake) return namesake.value.value
    throw missingProvider(source, needer)
  }

  /** Tells readers of the edits so far. Returns whether there were any. */
  publish(): boolean {
    return this.version.peek() !== (this.version.value = this.edits)
  }

  /** A count over this registry and its parents. It is reactive. */
  total(count: 'edits' | 'swaps'): number {
    void this.version.value
    return this[count] + (this.parent?.total(count) ?? 0)
  }

  /** The stores that this scope lists, made or handed. It is reactive. */
  runtimes(): Runtime[] {
    void this.version.value
    return [...this.entries.values()].flatMap((entry) => entry.runtime ?? [])
  }

  /** This registry and its parents, the nearest first. */
  lineage(): Registry[] {
    return [this, ...(this.parent?.lineage() ?? [])]
  }
}

function extendsAny(source: Need, entry: Entry): boolean {
  const { base } = source as Definition
  return !!base && (entry.sources.has(base) || extendsAny(base, entry))
}

function missingProvider(source: Need, needer = source.name): Error {
  const { name } = source
  const entry = isModel(source) ? name : `provide(${name}, value)`
  return new DuettoError(
    needer,
    `No provider for the ${keyOf(name, isModel(source))}. Add it: <Provider provide={[${entry}]}> or createScope([${entry}]).`,
  )
}
