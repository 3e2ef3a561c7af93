import { signal, type Signal } from '@preact/signals-core'
import { shallowEqual } from '../../data/equality.js'
import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { pluginWithState } from '../../model/model.js'
import type { PluginHost, Store, Thunk, ThunkContext } from '../../model/types/index.js'
import { reconcile } from '../../state/write/reconcile.js'
import { onNewIdentity } from '../identity.js'

interface HostContext {
  readonly state: object
  readonly deps: object
}

/** The options of `resource`. */
export interface ResourceOptions<Value, Params, Context extends HostContext> {
  /** The value until the first answer. */
  readonly initial: Value
  /** What to load. A change, compared one level deep, loads again; `undefined` means "not now". */
  readonly params?: (state: Context['state'], deps: Context['deps']) => Params | undefined
  /** Fetches the value. Pass `ctx.signal` on, since a newer load cancels this one. */
  readonly load: (ctx: Context, params: Params) => NoInfer<Value> | PromiseLike<NoInfer<Value>>
  /** Milliseconds for which `params` must rest before a change loads. */
  readonly debounce?: number
}

/** What `resource` gives to `.with()`: a state key, and the thunk that loads it. */
export interface Resource<Key extends string, Value, Context> {
  /** Exists only in the types. */
  readonly '~requires': (state: object) => void
  /** Exists only in the types. */
  readonly '~adds': [{}, {}, { [K in `load${Capitalize<Key>}`]: Thunk<[], Value> }, {}, {}]
  /** Exists only in the types. */
  readonly '~state': { [K in Key]: Value }
  /** Exists only in the types. */
  readonly '~context': (ctx: Context) => void
}

type Options = ResourceOptions<unknown, unknown, ThunkContext<Data>>

/** The params of a resource that has no `params` option. */
const ALWAYS = {}

/** One resource in one store. It outlasts a hot reload. */
interface Progress {
  readonly host: PluginHost<Data>
  select: Options['params']
  /** Tracks the params, as plain data. */
  readParams: () => unknown
  /** The params that the value is loaded, or being loaded, for. */
  covered?: { readonly params: unknown } | undefined
  /** Whether the run that is about to start was caused by a change. */
  delayed?: boolean
  /** Whether the store has started, and the params have yet to be looked at. */
  starting?: boolean
  /** Moves when the data has become someone else's, which is like another start. */
  readonly identity: Signal<number>
}

/** By the live state of a model, and then by key. */
const all = /* @__PURE__ */ new WeakMap<object, Map<string, Progress>>()

function pause(ms: number, { onEnd }: ThunkContext<Data>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms)
    onEnd(() => clearTimeout(timer))
  })
}

/**
 * Adds a state key whose data follows the state, and the thunk that loads it: `loadList` for `list`.
 *
 * @example
 * .with(resource('list', {
 *   initial: [] as Issue[],
 *   params: (s) => ({ page: s.page }),
 *   load: ({ deps, signal }, params) => deps.api.list(params, signal),
 * }))
 */
export function resource<
  Key extends string,
  Value,
  Params = undefined,
  Context extends HostContext = ThunkContext<{}>,
>(key: Key, options: ResourceOptions<Value, Params, Context>): Resource<Key, Value, Context>
export function resource(key: string, options: Options): unknown {
  const { initial, params: select, load, debounce = 0 } = (options ?? {}) as Partial<Options>
  if (
    typeof key !== 'string' ||
    !key ||
    typeof load !== 'function' ||
    typeof (select ?? load) !== 'function' ||
    !(debounce >= 0)
  ) {
    throw new DuettoError(
      'resource',
      "It needs a key, functions as load and params, and ms as debounce. Write resource('list', { initial, params, load }).",
    )
  }
  const name = `load${key.charAt(0).toUpperCase()}${key.slice(1)}`
  const thunkOf = ({ actions }: Progress['host']) => (actions as Data)[name] as Thunk<[], unknown>

  function progressOf(state: object): Progress {
    return all.get(state)!.get(key)!
  }

  function paramsOf({ store, state, deps }: Progress['host']): () => unknown {
    const source = (store as unknown as Store<Data>).select(() =>
      select ? select(state, deps) : ALWAYS,
    )
    return () => source.value
  }

  async function run(ctx: ThunkContext<Data>): Promise<unknown> {
    const progress = progressOf(ctx.state)
    const { host, delayed } = progress
    progress.delayed = false
    const params = progress.readParams()
    if (params === undefined) return host.snapshot()[key]
    const covered = (progress.covered = { params })
    let landed = false
    // What was cancelled or has failed is tried again at the next start.
    ctx.onEnd(() => {
      if (!landed && progress.covered === covered) progress.covered = undefined
    })
    if (delayed && debounce) await pause(debounce, ctx)
    const value = await load!(ctx, select && params)
    if (ctx.signal.aborted) return undefined
    host.load((draft) => {
      const slot = { value: draft[key] }
      reconcile(slot, { value })
      draft[key] = slot.value
    }, 'answer')
    landed = true
    return value
  }

  return pluginWithState('resource', key, initial)
    .thunks({ [name]: run }, { concurrency: 'latest' })
    .setup(`resource ${key}`, (host) => {
      const progress: Progress = { host, select, readParams: paramsOf(host), identity: signal(0) }
      onNewIdentity(host, () => {
        Object.assign(progress, { covered: undefined, starting: true })
        progress.identity.value++
      })
      if (!all.has(host.state)) all.set(host.state, new Map())
      all.get(host.state)!.set(key, progress)
      return {
        start() {
          progress.starting = true
        },
        received(keys) {
          if (!keys.includes(key)) return
          thunkOf(host).cancel()
          progress.covered = { params: progress.readParams() }
        },
      }
    })
    .effect(({ state }) => {
      const progress = progressOf(state)
      const { host, covered, starting } = progress
      void progress.identity.value
      progress.starting = false
      // After a hot reload, this is the new `params`.
      if (progress.select !== select)
        Object.assign(progress, { select, readParams: paramsOf(host) })
      const params = progress.readParams()
      if (covered && shallowEqual(covered.params, params)) return
      progress.covered = undefined
      if (params === undefined) return thunkOf(host).cancel()
      progress.delayed = !starting
      void thunkOf(host)()
    })
}
