import { snapshotOf } from 'duetto'
import { isLive } from 'duetto/adapter'
import { isPlainObject, sameItems } from '../objects.js'
import { Overlays, type Overlay } from './overlay.js'
import type { StateTree } from './state-tree.js'

export type Selector = (state: never) => unknown

/** A selector that reads more keys than this is quicker on plain data, even at every change. */
const MOST_TRACKED_READS = 2000

/**
 * Covers all that a selector reaches through object keys, so that no cache takes it for the data
 * of an earlier run. The items of a list stay as they are, because its methods compare them.
 */
class StateOverlays extends Overlays {
  show({ source, slice }: Overlay, key: string, value: object): unknown {
    if (Array.isArray(source) || !isLive(value)) return value
    return this.cover(value, slice?.children.get(key))
  }
}

/**
 * Runs one subscriber's selectors. They get live state, so that a surrounding `track` learns
 * exactly what they read, and their results come out as snapshots.
 *
 * Two kinds of selector would go stale on live state: a memoized one, which takes the same object
 * for the same data, and one that returns a closure or an instance, which reads later. Running a
 * selector twice shows up both, and from then on this subscriber is given whole snapshots.
 */
export class Selection {
  private needsSnapshots = false
  /** The reads of the last run. Another count means another path through the selector. */
  private reads = -1

  constructor(private readonly tree: StateTree) {}

  run(selector: Selector): unknown {
    if (this.needsSnapshots) return selector(this.tree.getState() as never)
    const overlays = new StateOverlays()
    const state = overlays.cover(this.tree.live, this.tree.liveBlueprint.root) as never
    const instances: unknown[] = []
    const result = selector(state)
    const { reads } = overlays
    this.needsSnapshots = reads > MOST_TRACKED_READS
    if (this.needsSnapshots) return this.run(selector)
    const value = this.detach(result, overlays, instances)
    if (reads === this.reads && !instances.length) return value

    const again: unknown[] = []
    const repeat = selector(state)
    const isMemoized = overlays.reads < 2 * reads
    if (instances.length) this.detach(repeat, overlays, again)
    this.reads = reads
    this.needsSnapshots = isMemoized || !sameItems(instances, again)
    return this.needsSnapshots ? this.run(selector) : value
  }

  /** Replaces live state in a result, and collects the functions and instances that it meets. */
  private detach(
    value: unknown,
    overlays: Overlays,
    instances: unknown[],
    above: unknown[] = [],
  ): unknown {
    if (Object(value) !== value || above.includes(value)) return value
    const overlay = overlays.find(value)
    if (overlay?.slice) return this.tree.stateOf(overlay.slice)
    if (overlay || isLive(value)) return snapshotOf(overlay?.source ?? value)
    if (value instanceof Date || this.tree.computedResults.has(value as object)) return value

    const path = [...above, value]
    let replaced = false
    const convert = (item: unknown): unknown => {
      const plain = this.detach(item, overlays, instances, path)
      replaced ||= !Object.is(plain, item)
      return plain
    }
    let copy: unknown
    if (Array.isArray(value)) copy = value.map(convert)
    else if (value instanceof Set) copy = new Set([...value].map(convert))
    else if (value instanceof Map) copy = new Map([...value].map(([k, v]) => [k, convert(v)]))
    else if (!isPlainObject(value)) instances.push(value)
    else copy = Object.fromEntries(Object.entries(value).map(([k, v]) => [k, convert(v)]))
    return replaced ? copy : value
  }
}
