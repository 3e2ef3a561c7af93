import type { Dictionary } from '../data/kinds.js'
import type { Definition } from '../model/definition.js'
import type { AnyStore } from '../model/types/index.js'
import { Dispatcher } from './dispatcher.js'
import { Lifecycle } from './lifecycle.js'
import { Slice } from './slice.js'

/** The inside of a store: the models that it runs, and their life. */
export class Runtime extends Dispatcher {
  readonly root: Slice = new Slice(this, this.tree.root, [])
  /** The root and every mounted model, the innermost first. */
  slices: Slice[] = []
  /** The stores that it needs. */
  needed: Runtime[] = []
  /** Every model that this store has run, and those that they were extended from. */
  readonly models = new WeakSet<Definition>()
  readonly lifecycle: Lifecycle = new Lifecycle(this)
  /** The `state` option, until plug-ins have been told of it. */
  given: Dictionary | undefined
  /** The `key` option. */
  key: unknown
  /** The store as its users see it. */
  store!: AnyStore
}

/** Resolves when none of the stores has work left, even work that one starts in another. */
export async function settled(runtimes: () => Runtime[]): Promise<void> {
  for (let work; (work = runtimes().flatMap((runtime) => [...runtime.work])).length;) {
    await Promise.allSettled(work)
  }
}
