import type { AnyModel } from './any.js'
import type { Attachable, Context, PluginHost, Setup, ThunkContext } from './context.js'
import type { DepTargets, EventOf, Target, Targets } from './events.js'
import type {
  ActionResult,
  AllActions,
  AllStatus,
  Data,
  Draft,
  Flat,
  LiveState,
  Mounted,
  Patch,
  Same,
  Unique,
} from './members.js'
import type { Service } from './scope.js'
import type { Store } from './store.js'
import type { SharedArgs, Thunk, ThunkOptions } from './thunks.js'

/** An immutable description of a store. Make one with `model()`; its type is always inferred. */
export interface Model<
  in out State,
  in out Computed = {},
  in out Actions = {},
  in out Thunks = {},
  in out Deps = {},
  in out Mounts = {},
  in out Input extends unknown[] = [],
> extends Builder<'model', State, Computed, Actions, Thunks, Deps, Mounts, Input> {
  readonly name: string
  /** Exists only in the types. Read it through `StateOf`, `ActionsOf` and their like. */
  readonly '~types': {
    store: Store<State, Computed, Actions, Thunks, Mounts>
    state: LiveState<State, Computed, Mounts>
    data: Data<State, Mounts>
    draft: Draft<State, Computed, Mounts>
    patch: Patch<State, Mounts>
    actions: AllActions<State, Actions, Thunks, Mounts>
    status: AllStatus<Thunks, Mounts>
    deps: Deps & AllOf<Mounted<Mounts, 'deps'>>
    input: Input
    mounting: [] extends Input
      ? undefined
      : 'A mounted model gets no input. Give its state function a default, or use .needs().'
    listing: [] extends Input
      ? undefined
      : 'This model needs an input. List it as provide(model, { input }).'
  }
}

/** The intersection of an object's values. */
type AllOf<T> = { [K in keyof T]: (value: T[K]) => void }[keyof T] extends (
  value: infer All,
) => void
  ? All
  : never

/** Reusable members for any model that has the keys of `State`. Add them with `.with()`. */
export interface Plugin<
  State = object,
  Computed = {},
  Actions = {},
  Thunks = {},
  Deps = {},
  Mounts = {},
  Own = unknown,
>
  extends
    Builder<'plugin', State, Computed, Actions, Thunks, Deps, Mounts, [Own]>,
    Attachable<
      unknown extends Own ? State : Omit<State, keyof Own>,
      Computed,
      Actions,
      Thunks,
      Deps,
      Mounts
    > {
  /** Exists only in the types: the keys of `State` that it brings itself, as a resource does. */
  readonly '~state'?: Own
}

// Each method spells out its mapped type instead of naming it. A named one would keep the block
// itself, with every draft and context in it, in hovers and in users' declaration files.

/** The methods of models and plug-ins. Each returns a new value, which sees everything before it. */
export interface Builder<
  in out Kind extends 'model' | 'plugin',
  in out State,
  in out Computed,
  in out Actions,
  in out Thunks,
  in out Deps,
  in out Mounts,
  in out Input extends unknown[],
> {
  /**
   * Adds lazy, cached values, read as `state.k`. To use one in another, add a second block.
   *
   * @example
   * .computed({ total: (s) => s.items.reduce((sum, item) => sum + item.price, 0) })
   */
  computed<
    Block extends Record<
      string,
      (state: LiveState<State, Computed, Mounts>, deps: Flat<Deps>) => unknown
    >,
  >(
    block: Block &
      Unique<keyof Block, Names<State, Computed, Actions, Thunks, Mounts> | SetterName<State>>,
  ): Next<
    State,
    Computed & { readonly [K in keyof Block]: ReturnType<Block[K]> },
    Actions,
    Thunks,
    Deps,
    Mounts,
    Input
  >[Kind]

  /**
   * Adds synchronous writes, each a transaction. Mutate the draft, or return a partial state.
   *
   * @example
   * .actions({ add(s, item: Item) { s.items.push(item) } })
   */
  actions<
    Block extends Record<
      string,
      (draft: Draft<State, Computed, Mounts>, ...args: never[]) => ActionResult<State, Mounts>
    >,
  >(
    block: Block & Unique<keyof Block, Names<State, Computed, Actions, Thunks, Mounts>>,
  ): Next<
    State,
    Computed,
    Actions & { [K in keyof Block]: (...args: Payload<Block[K]>) => void },
    Thunks,
    Deps,
    Mounts,
    Input
  >[Kind]

  /**
   * Adds async work, with a reactive `status` and `cancel()`.
   *
   * @example
   * .thunks({
   *   async search({ actions, signal }, text: string) {
   *     actions.setHits(await find(text, signal))
   *   },
   * }, { concurrency: 'latest' })
   */
  thunks<
    Block extends Record<
      string,
      (
        ctx: ThunkContext<State, Computed, Actions, Thunks, Deps, Mounts>,
        ...args: never[]
      ) => unknown
    >,
  >(
    block: Block &
      Unique<keyof Block, Names<State, Computed, Actions, Thunks, Mounts> | SetterName<State>>,
    options?: NoInfer<ThunkOptions<SharedArgs<Payload<Block[keyof Block]>>>>,
  ): Next<
    State,
    Computed,
    Actions,
    Thunks & { [K in keyof Block]: Thunk<Payload<Block[K]>, Awaited<ReturnType<Block[K]>>> },
    Deps,
    Mounts,
    Input
  >[Kind]

  /**
   * Adds a listener. It runs after the commit, before the triggering call returns.
   *
   * @example
   * .on((own, deps) => [own.checkout, deps.auth.logout], ({ reset }) => reset())
   */
  on<Picked extends Target | readonly Target[]>(
    pick: (
      own: Targets<AllActions<State, Actions, Thunks, Mounts>>,
      deps: DepTargets<Deps>,
    ) => Picked,
    listener: (
      ctx: Context<State, Computed, Actions, Thunks, Deps, Mounts>,
      event: EventOf<Picked>,
    ) => unknown,
  ): this

  /**
   * Adds an effect. It runs when the store starts, and again when state that it read changes. If it
   * returns a function, that cleans up before each rerun and when the store stops.
   */
  effect(run: (ctx: Context<State, Computed, Actions, Thunks, Deps, Mounts>) => unknown): this

  /** Adds a check, which runs before every commit. A throw rolls the action back. */
  check(check: (state: LiveState<State, Computed, Mounts>) => void): this

  /**
   * Mends state that was loaded from outside, before the checks see it. `report` sends an error to
   * the store's `onError`.
   */
  repair(
    repair: (draft: Draft<State, Computed, Mounts>, report: (error: unknown) => void) => void,
  ): this

  /**
   * Asks for services and other models. `deps.k` is the service's value, or the model's store.
   *
   * @example
   * .needs({ api: Api, auth })
   */
  needs<Block extends Record<string, Service<unknown> | AnyModel>>(
    block: Block,
  ): Next<
    State,
    Computed,
    Actions,
    Thunks,
    Deps & { readonly [K in keyof Block]: Resolved<Block[K]> },
    Mounts,
    Input
  >[Kind]

  /** Nests models, with their plug-ins, as `state.k`, `actions.k` and `status.k`. */
  mount<Block extends Record<string, Mountable>>(
    block: Block &
      Unique<keyof Block, Names<State, Computed, Actions, Thunks, Mounts> | SetterName<State>>,
  ): Next<State, Computed, Actions, Thunks, Deps, Mounts & Block, Input>[Kind]

  /**
   * Adds a plug-in's members.
   *
   * @example
   * .with(persist({ key: 'cart' }))
   */
  with<MoreComputed, MoreActions, MoreThunks, MoreDeps, MoreMounts, MoreState = unknown>(
    plugin:
      | (Attachable<
          Data<State, Mounts>,
          MoreComputed,
          MoreActions,
          MoreThunks,
          MoreDeps,
          MoreMounts
        > & {
          readonly '~state'?: MoreState
          readonly '~context'?: (
            ctx: ThunkContext<State, Computed, Actions, Thunks, Deps, Mounts>,
          ) => void
        } & NoInfer<
            Unique<
              keyof (MoreState & MoreComputed & MoreActions & MoreThunks & MoreMounts),
              Names<State, Computed, Actions, Thunks, Mounts>
            >
          >)
      | NotAPlugin,
  ): Next<
    State & MoreState,
    Computed & MoreComputed,
    Actions & MoreActions,
    Thunks & MoreThunks,
    Deps & MoreDeps,
    Mounts & MoreMounts,
    Input,
    MoreState
  >[Kind]

  /**
   * Adds members that keep something of their own per store, such as a history or a connection.
   * `create` runs when the store is made, perhaps during a render or on a server, so outside effects
   * belong in `start`. `reconfigure` keeps the setup of the same `name`.
   */
  setup<
    Getters extends Record<string, () => unknown> = {},
    Functions extends Record<string, (...args: never[]) => unknown> = {},
  >(
    name: string,
    create: (
      host: PluginHost<
        Data<State, Mounts>,
        Computed,
        AllActions<State, Actions, Thunks, Mounts>,
        Flat<Deps>
      >,
    ) => Setup<Getters, Functions> | void,
  ): Next<
    State,
    Computed & { readonly [K in keyof Getters]: ReturnType<Getters[K]> },
    Actions & Functions,
    Thunks,
    Deps,
    Mounts,
    Input
  >[Kind]
}

interface Next<
  State,
  Computed,
  Actions,
  Thunks,
  Deps,
  Mounts,
  Input extends unknown[],
  More = unknown,
> {
  model: Model<State, Computed, Actions, Thunks, Deps, Mounts, Input>
  // A plug-in takes no input, so its builder keeps its own keys there.
  plugin: Plugin<State, Computed, Actions, Thunks, Deps, Mounts, Input[0] & More>
}

type Names<State, Computed, Actions, Thunks, Mounts> =
  | keyof State
  | keyof Computed
  | keyof Actions
  | keyof Thunks
  | keyof Mounts

type SetterName<State> = `set${Capitalize<keyof State & string>}`

type NotAPlugin = 'Pass a plug-in, as in .with(undoable()). For a model, use .mount() or .needs().'

type Mountable = AnyModel & { '~types': { mounting?: undefined } }

/** The parameters after the draft or the context. One with no annotation is inferred as `never`. */
type Payload<Member> = Member extends (first: never, ...args: infer Args) => unknown
  ? Same<Args, [never]> extends true
    ? [payload: 'Give this parameter a type where the action or thunk is declared.']
    : Args
  : never

/** What a need becomes in `deps`: a model's store, or a service's value. */
export type Resolved<Need> = Need extends AnyModel
  ? Need['~types']['store']
  : Need extends Service<infer Value>
    ? Value
    : never
