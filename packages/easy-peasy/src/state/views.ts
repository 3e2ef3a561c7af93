import { snapshotOf } from 'duetto'
import { sameItems } from '../../../core/src/data/equality.js'
import { isData, type Data } from '../../../core/src/data/records.js'
import { type Slice } from '../model/blueprint.js'
import type { Definition } from '../model/definitions.js'
import { deepEqual, put } from '../objects.js'
import { mapResult, plainResults, watchForEdits } from './results.js'

/** A copy of a slice's data, with a lazy getter for each computed value. */
interface View {
  readonly state: Data
  readonly children: Map<string, View>
  /** What the computed values that read other slices are worked out from. */
  foreignInputs(): unknown[]
}

/** What is remembered about a slice from one state to the next. */
interface Memory {
  readonly epoch: number
  readonly views: WeakMap<Data, View>
  readonly results: Map<string, Result>
}

/** The latest value of a computed key. */
interface Result {
  readonly inputsEpoch: number
  readonly inputs: unknown[]
  readonly value: unknown
  isEdited(): boolean
}

function once<Value>(compute: () => Value): () => Value {
  let result: [Value] | undefined
  return () => (result ??= [compute()])[0]
}

/**
 * Adds computed values to the state, as the getters that easy-peasy code expects. A state keeps the
 * computed values of its own time, and a slice keeps its identity until something in it changes.
 */
export class Views {
  private readonly memories = new WeakMap<Slice, Memory>()
  /** Moves when state is edited in place: what was worked out before may then be wrong. */
  private epoch = 0
  /** Moves when the same inputs may no longer give the same result. */
  private inputsEpoch = 0

  /** @param slice The root, or a slice whose computed values read no other. */
  of(slice: Slice, data: unknown): unknown {
    if (!slice.derives || !isData(data)) return data
    const { views } = this.memoryOf(slice)
    const known = views.get(data)
    if (known) return known.state
    // Resolvers need a whole state to tell whether a slice has changed, so build one, then share.
    const view: View = this.build(slice, data, () => view.state)
    views.set(data, view)
    return this.share(slice, data, view).state
  }

  forget(): void {
    this.epoch++
    this.forgetInputs()
  }

  forgetInputs(): void {
    this.inputsEpoch++
  }

  /**
   * A view is a copy, so `getState().slice.key = value` has not reached the state. This carries
   * such edits over, and drops each computed value that was edited. It returns whether it found any.
   */
  keepEdits(slice: Slice, data: unknown): boolean {
    if (!slice.derives || !isData(data)) return false
    let found = false
    for (const [key, child] of slice.children) found = this.keepEdits(child, data[key]) || found
    const { views, results } = this.memoryOf(slice)
    for (const [key, { isEdited }] of results) if (isEdited()) found = results.delete(key)
    const view = views.get(data)
    if (!view) return found
    const { state, children } = view
    for (const key in data) {
      if (!(key in state)) found = delete data[key]
    }
    for (const key of Object.keys(state)) {
      if (slice.computeds.has(key)) continue
      if (Object.is(state[key], children.get(key)?.state ?? data[key])) continue
      put(data, key, state[key])
      found = true
    }
    return found
  }

  private memoryOf(slice: Slice): Memory {
    const { epoch } = this
    let memory = this.memories.get(slice)
    if (memory?.epoch !== epoch) {
      memory = { epoch, views: new WeakMap(), results: memory?.results ?? new Map() }
      this.memories.set(slice, memory)
    }
    return memory
  }

  private build(slice: Slice, data: Data, root: () => unknown): View {
    const state = { ...data }
    plainResults.add(state)
    const children = new Map<string, View>()
    for (const [key, child] of slice.children) {
      const part = data[key]
      if (!child.derives || !isData(part)) continue
      const view = child.readsStore
        ? this.build(child, part, root)
        : (this.memoryOf(child).views.get(part) ?? this.build(child, part, () => undefined))
      children.set(key, view)
      put(state, key, view.state)
    }

    const foreign: (() => unknown[])[] = []
    for (const [key, computed] of slice.computeds) {
      const inputs = once(() => computed.resolvers?.map((pick) => pick(state, root())) ?? [state])
      if (slice.foreign.has(key)) foreign.push(inputs)
      const get = once(() => this.evaluate(slice, key, computed, inputs()))
      Object.defineProperty(state, key, { get, enumerable: true, configurable: true })
    }
    return { state, children, foreignInputs: () => foreign.flatMap((inputs) => inputs()) }
  }

  /** Puts back the earlier view of each slice in which nothing has changed. */
  private share(slice: Slice, data: Data, view: View): View {
    const { views } = this.memoryOf(slice)
    const earlier = views.get(data)
    let same = !!earlier && earlier !== view
    for (const [key, fresh] of view.children) {
      const [inner, part] = [slice.children.get(key)!, data[key] as Data]
      const isShared = this.memoryOf(inner).views.get(part) === fresh
      const child = isShared ? fresh : this.share(inner, part, fresh)
      view.children.set(key, child)
      put(view.state, key, child.state)
      same &&= child === earlier!.children.get(key)
    }
    if (same && haveSameInputs(view, earlier!)) return earlier!
    views.set(data, view)
    return view
  }

  private evaluate(
    slice: Slice,
    key: string,
    { compute }: Definition<'computed'>,
    inputs: unknown[],
  ): unknown {
    const { inputsEpoch } = this
    const { results } = this.memoryOf(slice)
    const last = results.get(key)
    if (last?.inputsEpoch === inputsEpoch && sameItems(last.inputs, inputs)) return last.value
    // Live state of a native store would change under an old state, and always equal itself.
    const built = new Map<object, object>()
    const fresh = mapResult(compute(...inputs), snapshotOf, undefined, built)
    if (Object(fresh) === fresh) plainResults.add(fresh as object)
    const { value, isEdited } =
      last && deepEqual(last.value, fresh)
        ? last
        : { value: fresh, isEdited: watchForEdits(built.values()) }
    results.set(key, { inputsEpoch, inputs, value, isEdited })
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
