import { signal } from '@preact/signals-core'
import type { Data } from '../../data/records.js'
import { plugin } from '../../model/model.js'
import type { Plugin } from '../../model/types/index.js'
import type { Host } from '../host.js'
import { joinJournal } from '../replay/journal.js'
import { checkOptions, isStorage, type PersistOptions, type PersistStorage } from './options.js'
import { watchPage } from './page.js'
import { Queue, type Task } from './queue.js'
import { Saver, type Place } from './saver.js'
import { Selection } from './selection.js'
import { Throttle } from './throttle.js'

/** What `persist` adds to `state`. */
export interface PersistComputed {
  /** False until the first load is over, however it ended. */
  readonly hydrated: boolean
}

/** What `persist` adds to `actions`. */
export interface PersistActions {
  /** Saves now. Resolves once the state is in the storage, and rejects if it cannot be put there. */
  flush(): Promise<void>
  /** Removes the saved text. The state stays, and its next change is saved again. */
  clearSaved(): Promise<void>
}

/** The last saves of stopped stores, by storage and key. A successor reads only after them. */
const handovers = /* @__PURE__ */ new WeakMap<PersistStorage, Map<string, Promise<unknown>>>()

function handOver({ storage, key }: Place, save: Promise<void>): void {
  const byKey = handovers.get(storage) ?? new Map<string, Promise<unknown>>()
  const over: Promise<unknown> = Promise.allSettled([byKey.get(key), save]).then(
    () => byKey.get(key) === over && byKey.delete(key),
  )
  handovers.set(storage, byKey.set(key, over))
}

function findPlace(host: Host, key: string, options: PersistOptions): Place | undefined {
  let local: unknown
  try {
    // Node warns when its localStorage is touched, so it is left alone where it cannot be meant.
    if (!options.storage || typeof window !== 'undefined') local = globalThis.localStorage
  } catch (error) {
    // The browser denies this page any storage.
    if (!options.storage) host.report(error, 'storage')
  }
  const storage = options.storage ?? local
  if (!isStorage(storage)) return undefined
  const sync = options.sync ?? storage === local
  return { key, storage, sync, useChannel: sync && storage !== local }
}

/** Decides when one model loads and saves. `Saver` knows how. */
function setUp(host: Host, options: PersistOptions = {} as PersistOptions) {
  const initial = host.snapshot()
  const key = typeof options.key === 'function' ? options.key(initial) : options.key
  checkOptions(host.name, key, options)
  const selection = new Selection(host, options, key)
  const journal = joinJournal(host)
  const hydrated = signal(false)
  const queue = new Queue()
  const throttle = new Throttle(() => save(false))
  let saver: Saver | undefined
  let begun = false
  let commits = 0

  host.onCommit(({ changed, loaded }) => {
    if (!loaded) commits++
    if (changed && saver && hydrated.peek()) throttle.request()
  })

  function endLoad(): void {
    journal.leave(host)
    hydrated.value = true
    if (saver?.unsaved) throttle.request()
  }

  function* load(from: Saver): Task {
    yield handovers.get(from.place.storage)?.get(key)
    yield* from.load(journal, endLoad)
  }

  function begin(): void {
    if (begun) return
    begun = true
    host.keepForHydration()
    const place = findPlace(host, key, options)
    if (!place) return endLoad()
    saver = new Saver(host, options, selection, place, selection.of(initial))
    const loading = queue.add(load(saver))
    if (queue.busy) host.waitFor(loading)
  }

  function run(task: Task | undefined): Promise<void> {
    return task ? queue.add(task) : Promise.resolve()
  }

  function save(flushing: boolean): Promise<void> {
    throttle.cancel()
    return run(saver?.save(flushing))
  }

  function start(): (() => void) | undefined {
    const restarted = begun
    begin()
    if (!saver) return undefined
    const { place } = saver
    const follow = place.sync ? () => void run(saver!.follow()) : undefined
    if (restarted) follow?.()
    const unwatch = watchPage(
      key,
      {
        hidden: () => save(false),
        leaving: (leaving) => (throttle.urgent = leaving),
        changed: follow,
      },
      place.useChannel,
    )
    return () => {
      unwatch()
      const last = save(false)
      if (queue.busy && commits) handOver(place, last)
    }
  }

  return {
    computed: { hydrated: () => hydrated.value },
    actions: {
      flush(): Promise<void> {
        begin()
        return save(true)
      },
      clearSaved(): Promise<void> {
        begin()
        // Until the load is over there is no state to go by, only whether actions came later.
        const known = hydrated.peek() ? selection.of() : undefined
        const before = commits
        return run(saver?.clear(() => known ?? (commits > before ? undefined : selection.of())))
      },
    },
    start,
  }
}

/**
 * Saves a model's state, and loads it when the store starts. Adds `state.hydrated`,
 * `actions.flush()` and `actions.clearSaved()`.
 *
 * @example
 * const cart = model('cart', { items: [] as Item[] }).with(persist({ key: 'cart' }))
 */
export function persist<State extends object = object>(
  options: PersistOptions<NoInfer<State>>,
): Plugin<State, PersistComputed, PersistActions> {
  return plugin<Data>().setup('persist', (host) => setUp(host, options as PersistOptions)) as never
}
