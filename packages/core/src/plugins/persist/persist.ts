import { signal } from '@preact/signals-core'
import { merge } from '../../data/merge.js'
import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Plugin } from '../../model/types/index.js'
import { batch } from '../../store/store.js'
import { isMount, stateAt, type Host } from '../host.js'
import { announceNewIdentity } from '../identity.js'
import { checkKeys } from '../keys.js'
import { checkOptions, isStorage, savedError, type PersistOptions, type Place } from './options.js'
import { Selection } from './selection.js'
import { Session } from './session.js'
import { Target } from './target.js'

/** What `persist` adds to `state`. */
export interface PersistComputed {
  /** False until the first load is over, however it ended. */
  readonly hydrated: boolean
}

/** What `persist` adds to `actions`. */
export interface PersistActions {
  /** Saves now. Resolves once the state is in the storage, and rejects if it cannot be put there. */
  flush(): Promise<void>
  /** Removes the saved text and its copies. The state stays, and its next change is saved again. */
  clearSaved(): Promise<void>
}

/** What a model asks for: its options, with the key worked out. */
interface Plan {
  readonly key: string
  readonly options: PersistOptions
  readonly selection: Selection
}

/** The setup of `persist`. It carries its options, for a running store that is given a new one. */
type Create = ((host: Host) => object) & { readonly options: PersistOptions }

function findPlace(host: Host, { key, options }: Plan): Place | undefined {
  let local: unknown
  try {
    // Node warns when its localStorage is touched, so it is left alone where it cannot be meant.
    if (!options.storage || typeof window !== 'undefined') local = globalThis.localStorage
  } catch (error) {
    // The browser denies this page any storage.
    if (!options.storage) host.report(error, 'storage')
  }
  const storage = options.storage ?? local
  return isStorage(storage) ? { key, storage, local: storage === local } : undefined
}

function keyOf({ key }: PersistOptions, initial: Data): string {
  return typeof key === 'function' ? key(initial) : key
}

function planOf(host: Host, options: PersistOptions, key: string): Plan {
  checkOptions(host.name, key, options)
  checkKeys(host, 'persist', { pick: options.pick, omit: options.omit })
  return { key, options, selection: new Selection(host, options, key) }
}

/** The `actions` of a model and of all that are mounted in it. */
function actionsWithin(actions: Data): Data[] {
  const mounts = Object.keys(actions).filter((key) => isMount(actions, key))
  return [actions, ...mounts.flatMap((key) => actionsWithin(actions[key] as Data))]
}

/** Ends what could still write one key's data after the next key has taken over. */
function endPending({ actions, store, path }: Host): void {
  const inner = actionsWithin(actions as Data)
  const outer = path.map((_, depth) => stateAt(store.actions as Data, path.slice(0, depth)))
  const all = [...inner, ...outer]
  for (const member of all.flatMap(Object.values<unknown>)) {
    if (typeof member === 'function') (member as { cancel?(): void }).cancel?.()
  }
  for (const { undo } of all) {
    if (typeof undo === 'function') (undo as { clear?(): void }).clear?.()
  }
}

/** Takes one key's data out of the state. Throws if that is refused. */
function forget(host: Host, selections: Selection[]): void {
  const reset = (whole: boolean): void =>
    host.load((draft) => selections.forEach((each) => each.reset(draft, whole)))
  try {
    reset(false)
  } catch {
    // A check may tie a key that is not saved to one that is, as a selection to its rows.
    reset(true)
  }
}

/** Gives a model a session for its key, and another whenever the key changes. */
function setUp(host: Host, options: PersistOptions) {
  const initial = host.snapshot()
  const defaults = typeof options.key === 'function' ? host.defaults() : undefined
  const hydrated = signal(false)
  let wanted = planOf(host, options, keyOf(options, initial))
  /** The plan that the state belongs to. */
  let plan = wanted
  let target = new Target(host, plan.selection, initial)
  let session: Session | undefined
  /** The sessions of earlier keys whose last save has not landed, and the save that is under way. */
  const left = new Map<Session, Promise<void> | undefined>()
  let begun = false
  let refusal: Error | undefined
  let actionCount = 0

  host.onCommit(({ changed, loaded }) => {
    if (!loaded) actionCount++
    if (changed) session?.changed()
    if (changed && !loaded && left.size) void saveLeft()
  })

  /** Their edits are nowhere else, so a write that fails is tried again like any other. */
  function saveLeft(): Promise<unknown> {
    for (const [old, saving] of left) {
      if (saving) continue
      const end = (error?: unknown): void => {
        // Trying again cannot mend a refusal of our own, as of a newer version.
        if (!error || error instanceof DuettoError) left.delete(old)
        else if (left.has(old)) left.set(old, undefined)
      }
      const save = old.saveSoon().then(end, end)
      left.set(old, save)
      host.waitFor(save)
    }
    return Promise.all(left.values())
  }

  /** Ends all that belongs to a key that is no longer wanted. */
  function leaveKey(): void {
    if (wanted.key === plan.key) return
    endPending(host)
    target.detach()
    if (session) left.set(session, undefined)
    session = undefined
  }

  function enterKey(): void {
    const { selection } = plan
    leaveKey()
    plan = wanted
    begun = hydrated.value = false
    refusal = undefined
    try {
      forget(host, [selection, plan.selection])
    } catch (cause) {
      const problem = `is not used, since the state of the previous key could not be reset (${String(cause)})`
      refusal = savedError(host.name, plan.key, `${problem}. Make a new store for it`, cause)
      host.report(refusal, 'storage')
    }
    target = new Target(host, plan.selection, host.snapshot())
    announceNewIdentity(host)
  }

  /** Returns whether it began just now. */
  function begin(): boolean {
    if (wanted.key !== plan.key) return batch(() => (enterKey(), begin()))
    if (begun) return false
    begun = true
    host.keepForHydration()
    const own = target
    const place = refusal ? undefined : findPlace(host, plan)
    const done = (): void => {
      own.endLoad()
      if (own === target) hydrated.value = true
    }
    session = place && new Session(host, plan.options, place, own, () => actionCount)
    if (session) session.load(done)
    else done()
    return true
  }

  function start(): () => void {
    const restarted = !begin()
    const stop = session?.start(restarted)
    return () => {
      leaveKey()
      stop?.()
      void saveLeft()
    }
  }

  function flush(): Promise<void> {
    begin()
    const saving = refusal ? Promise.reject(refusal) : (session?.flush() ?? Promise.resolve())
    if (!left.size) return saving
    const all = Promise.all([saving, saveLeft()]).then(() => {})
    all.catch(() => {})
    return all
  }

  function clearSaved(): Promise<void> {
    begin()
    for (const old of left.keys()) if (old.place.key === plan.key) left.delete(old)
    return refusal ? Promise.reject(refusal) : (session?.clear() ?? Promise.resolve())
  }

  const setup = {
    computed: { hydrated: () => hydrated.value },
    actions: { flush, clearSaved },
    start,
    reconfigure({ options: next }: Create): void {
      const keyNow = (): string =>
        keyOf(next, defaults ? merge(defaults, initial, host.defaults()).value : initial)
      const key = keyNow()
      // A key made from a random default differs every time, and is no new identity.
      if (key === wanted.key || key !== keyNow()) return
      wanted = planOf(host, next, key)
      // Another function makes the store stop the old one, and start this before any new effect.
      setup.start = () => start()
    },
  }
  return setup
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
  const given = (options ?? {}) as PersistOptions
  const create: Create = Object.assign((host: Host) => setUp(host, given), { options: given })
  return plugin<Data>().setup('persist', create) as never
}
