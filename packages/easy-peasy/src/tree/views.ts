import { DEV } from 'duetto/adapter'
import { orderedCopy, readsStore, type Slice } from '../model/blueprint.js'
import type { Definition } from '../model/definitions.js'
import { deepEqual, isPlainObject, put, sameItems, type Data } from '../objects.js'

/** A snapshot of a slice, with a lazy getter for each computed value. */
interface View {
  readonly state: Data
  readonly children: Map<string, View>
  /** What the computed values that read other slices are worked out from. */
  foreignInputs(): unknown[]
}

/** What is remembered about a slice from one snapshot to the next. */
interface Memory {
  readonly views: WeakMap<Data, View>
  readonly results: Map<string, { inputs: unknown[]; value: unknown }>
}

function once<Value>(compute: () => Value): () => Value {
  let result: [Value] | undefined
  return () => (result ??= [compute()])[0]
}

/**
 * Turns Duetto's snapshots into the states that easy-peasy code expects. A state keeps the
 * computed values of its own time, and a slice keeps its identity until something in it changes.
 */
export class Views {
  private readonly memories = new WeakMap<Slice, Memory>()

  /** @param liveRoot The second argument of resolvers that don't declare one. */
  constructor(private readonly liveRoot: () => unknown) {}

  /** @param slice The root, or a slice whose computed values read no other. */
  of(slice: Slice, snapshot: unknown): unknown {
    if (!slice.derives || !isPlainObject(snapshot)) return snapshot
    const { views } = this.memoryOf(slice)
    const known = views.get(snapshot)
    if (known) return known.state
    // Resolvers need a whole state to tell whether a slice has changed, so build one, then share.
    const view: View = this.build(slice, snapshot, () => view.state)
    views.set(snapshot, view)
    return this.share(slice, snapshot, view).state
  }

  private memoryOf(slice: Slice): Memory {
    let memory = this.memories.get(slice)
    if (!memory) this.memories.set(slice, (memory = { views: new WeakMap(), results: new Map() }))
    return memory
  }

  private build(slice: Slice, snapshot: Data, root: () => unknown): View {
    const state = orderedCopy(slice, snapshot)
    const children = new Map<string, View>()
    for (const [key, child] of slice.children) {
      const part = snapshot[key]
      if (!child.derives || !isPlainObject(part)) continue
      const view = child.readsStore
        ? this.build(child, part, root)
        : (this.memoryOf(child).views.get(part) ?? this.build(child, part, this.liveRoot))
      children.set(key, view)
      put(state, key, view.state)
    }

    const foreign: (() => unknown[])[] = []
    for (const [key, computed] of slice.computeds) {
      const inputs = once(() => computed.resolvers?.map((pick) => pick(state, root())) ?? [state])
      if (readsStore(computed)) foreign.push(inputs)
      const get = once(() => this.evaluate(slice, key, computed, inputs()))
      Object.defineProperty(state, key, { get, enumerable: true, configurable: true })
    }
    return { state, children, foreignInputs: () => foreign.flatMap((inputs) => inputs()) }
  }

  /** Puts back the earlier view of each slice in which nothing has changed. */
  private share(slice: Slice, snapshot: Data, view: View): View {
    const { views } = this.memoryOf(slice)
    const earlier = views.get(snapshot)
    let same = !!earlier && earlier !== view
    for (const [key, fresh] of view.children) {
      const [inner, part] = [slice.children.get(key)!, snapshot[key] as Data]
      const isShared = this.memoryOf(inner).views.get(part) === fresh
      const child = isShared ? fresh : this.share(inner, part, fresh)
      view.children.set(key, child)
      put(view.state, key, child.state)
      same &&= child === earlier!.children.get(key)
    }
    if (same && haveSameInputs(view, earlier!)) return earlier!
    if (DEV && process.env.NODE_ENV !== 'production') Object.freeze(view.state)
    views.set(snapshot, view)
    return view
  }

  private evaluate(
    slice: Slice,
    key: string,
    { compute }: Definition<'computed'>,
    inputs: unknown[],
  ): unknown {
    const { results } = this.memoryOf(slice)
    const last = results.get(key)
    if (last && sameItems(last.inputs, inputs)) return last.value
    const fresh = compute(...inputs)
    const value = last && deepEqual(last.value, fresh) ? last.value : fresh
    results.set(key, { inputs, value })
    return value
  }
}

function haveSameInputs(a: View, b: View): boolean {
  try {
    return sameItems(a.foreignInputs(), b.foreignInputs())
  } catch {
    // The error belongs to whoever reads that computed value.
    return false
  }
}
