import { isLive } from 'duetto/adapter'
import type { Slice } from '../model/blueprint.js'
import type { Data } from '../objects.js'
import { Overlays, type Overlay } from './overlay.js'

/**
 * Covers the drafts of one action. Computed values are made of snapshots, so here they are worked
 * out again from the drafts: `state.byId(id).done = true` then edits the row.
 */
export class DraftOverlays extends Overlays {
  /** By the value that it stands for, which stays the same until its inputs change. */
  private readonly editable = new Map<object, unknown>()

  constructor(
    private readonly root: Data,
    private readonly rootSlice: Slice,
  ) {
    super()
  }

  show({ proxy, slice }: Overlay, key: string, value: object): unknown {
    const child = slice!.children.get(key)
    if (child) return isLive(value) ? this.cover(value, child) : value
    const computed = slice!.computeds.get(key)
    if (!computed) return value
    if (this.editable.has(value)) return this.editable.get(value)
    try {
      const root = this.cover(this.root, this.rootSlice)
      const inputs = computed.resolvers?.map((pick) => pick(proxy, root)) ?? [proxy]
      const result = computed.compute(...inputs)
      this.editable.set(value, result)
      return result
    } catch {
      // It worked on plain data, so it needs plain data, as structuredClone does.
      return value
    }
  }
}
