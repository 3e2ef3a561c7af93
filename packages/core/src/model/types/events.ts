/** An action that was applied, or a thunk that reached a stage. */
export interface StoreEvent {
  /** The dotted path within the store, such as `'cart.add'`. */
  readonly type: string
  /** `'applied'` for an action; the others are a thunk's. */
  readonly stage: 'applied' | 'busy' | 'completed' | 'failed' | 'cancelled'
  readonly args: readonly unknown[]
  /** What a completed thunk returned. */
  readonly result?: unknown
  /** What a failed thunk threw. */
  readonly error?: unknown
}

/** The event of one action or thunk at one stage. Narrow a union of them by `type` or `stage`. */
export interface ListenerEvent<Type, Stage, Args, Result = undefined> {
  /** The dotted path within the store, such as `'cart.add'`. */
  readonly type: Type
  readonly stage: Stage
  readonly args: Args
  /** What the thunk returned, if it completed. */
  readonly result: Result
  /** What the thunk threw, if it failed. */
  readonly error?: unknown
}

/** Something that a listener can listen to. */
export interface Target<Event = unknown> {
  readonly '~event': Event
}

/** A thunk as a target. By itself it stands for `completed`. */
export interface ThunkTarget<Type, Args, Result> extends Target<
  ListenerEvent<Type, 'completed', Args, Result>
> {
  readonly started: Target<ListenerEvent<Type, 'busy', Args>>
  readonly completed: Target<ListenerEvent<Type, 'completed', Args, Result>>
  readonly failed: Target<ListenerEvent<Type, 'failed', Args>>
  readonly cancelled: Target<ListenerEvent<Type, 'cancelled', Args>>
}

/** The targets for an `actions` object, in the same shape. */
export type Targets<Actions, Prefix extends string = ''> = {
  readonly [K in keyof Actions]: TargetFor<Actions[K], `${Prefix}${K & string}`>
}

type TargetFor<Member, Type extends string> = Member extends (...args: infer Args) => infer Returned
  ? 'cancel' extends keyof Member
    ? ThunkTarget<Type, Args, Returned extends Promise<infer Result> ? Result : never>
    : Target<ListenerEvent<Type, 'applied', Args>>
  : Targets<Member, `${Type}.`>

/** The targets of each needed model. A service has none. */
export type DepTargets<Deps> = {
  readonly [K in keyof Deps]: Deps[K] extends { state: object; actions: infer Actions }
    ? Targets<Actions>
    : 'A service has no actions to listen to. Only a needed model has.'
}

/** The event that a listener gets for a target, or for a list of them. */
export type EventOf<Picked> = Picked extends readonly (infer Each)[]
  ? EventOf<Each>
  : Picked extends Target<infer Event>
    ? Event
    : never

/** Receives every thunk failure, and each error that has no caller to throw to. */
export type ErrorHandler = (
  error: unknown,
  origin: {
    /** The name of the model. */
    readonly model: string
    /** What failed: a thunk, a listener, an effect, a subscriber or storage. */
    readonly source: string
    /** For a thunk: its dotted name. */
    readonly type?: string
    /** For a thunk: the arguments of the call. */
    readonly args?: readonly unknown[]
  },
) => void
