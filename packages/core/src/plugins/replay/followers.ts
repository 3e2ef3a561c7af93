import type { Data } from '../../data/records.js'
import type { Commit } from '../../model/types/index.js'
import type { Host } from '../host.js'

/** A plug-in that remembers past states, and so must follow when the past is rewritten. */
export interface Follower {
  /** Goes back to just before a commit. Nothing changes until the rewrite is finished. */
  rewind(commit: Commit): Rewrite
}

/** A follower's part in one rewrite. States are those of the whole store. */
export interface Rewrite {
  /** If a commit was the follower's own, the state that it leads to now. */
  repeat(commit: Commit, state: Data): Data | undefined
  /** Hears what each commit does now, in order. */
  record(commit: Commit, before: Data, after: Data): void
  finish(): void
}

/** What the plug-ins of one store share. */
export interface Followers {
  readonly all: Follower[]
  /** The commits of this moment put a rewritten past in place, and are no new actions. */
  rewriting: boolean
}

const byStore = /* @__PURE__ */ new WeakMap<object, Followers>()

export function followersOf({ store }: Host): Followers {
  if (!byStore.has(store)) byStore.set(store, { all: [], rewriting: false })
  return byStore.get(store)!
}
