import { batch, signal, type Signal } from '@preact/signals-core'
import { opaque } from '../../data/kinds.js'
import { DEV } from '../../dev.js'
import { DuettoError } from '../../errors.js'
import type { Callback, ThunkPart } from '../../model/definition.js'
import { untrack } from '../../state/read/untrack.js'
import { unguard } from '../brand.js'
import type { Dispatcher } from '../dispatcher.js'
import { emit, type Stage } from '../events.js'
import { carryCascade, isRunaway, type Resume } from '../effects/cascade.js'
import { Cancelled, CancelToken, handled, replaying } from './cancel-token.js'
import { createContext, type ContextSource } from './context.js'
import { warnOfDroppedWrite } from './dropped-writes.js'
import { IDLE, Lane, signalFor } from './lane.js'

/** How many keys keep the status of a finished run. */
const KEPT_KEYS = 1000

type Ending = { result?: unknown; error?: unknown }

/** The model that a thunk belongs to. */
interface Owner extends ContextSource {
  readonly name: string
  readonly runtime: Dispatcher
}

/** One call of a thunk, from the moment that it is made, even if it has to wait. */
class Run {
  readonly token = new CancelToken()
  readonly resume: Resume = carryCascade()
  readonly promise: Promise<unknown>
  /** The status while this is the newest run. */
  readonly busy: object
  /** What `ctx.onEnd` was given. */
  readonly cleanups: Callback[] = []
  resolve!: (result: unknown) => void
  reject!: (error: unknown) => void
  /** While it is live: the functions that take it out of its lanes. */
  exits: (() => void)[] | undefined
  /** While it waits for calls to pause. */
  timer: ReturnType<typeof setTimeout> | undefined
  started = false

  constructor(
    readonly order: number,
    readonly args: unknown[],
    readonly key: unknown,
    readonly lane: Lane<Run>,
  ) {
    this.busy = opaque({ stage: 'busy', args })
    this.promise = handled(
      new Promise((resolve, reject) => Object.assign(this, { resolve, reject })),
    )
  }
}

/** The runs and the statuses of one thunk in one store. */
export class Thunk {
  part!: ThunkPart
  private calls = 0
  private readonly all = new Lane<Run>()
  private readonly lanes = new Map<unknown, Lane<Run>>()
  /** The keys that have an outcome and no live run, the oldest first. */
  private readonly finished = new Set<unknown>()
  private readonly keySignals = new Map<unknown, Signal<number>>()
  readonly status: Signal<object> = signal(IDLE)

  constructor(
    private readonly owner: Owner,
    private readonly type: string,
  ) {}

  readonly call = (args: unknown[]): Promise<unknown> => untrack(() => this.admit(args))

  readonly cancel = (key?: unknown): void => {
    const lane = key === undefined || !this.part.keyOf ? this.all : this.lanes.get(this.check(key))
    if (lane) untrack(() => batch(() => this.end(lane.runs(), 'cancelled')))
  }

  statusOf(key: unknown): object {
    if (key === undefined) return this.status.value
    void signalFor(this.keySignals, this.check(key)).value
    return this.lanes.get(key)?.status ?? IDLE
  }

  private check(key: unknown): unknown {
    const { keyOf } = this.part
    if (keyOf && (typeof key === 'string' || typeof key === 'number')) return key
    const fix = keyOf ? `got ${typeof key}. Use a string or a number` : 'is not set. Add { key }'
    throw new DuettoError(this.owner.name, `The key of the thunk "${this.type}" ${fix}.`)
  }

  private admit(args: unknown[]): Promise<unknown> {
    const { all, type } = this
    const { name, runtime } = this.owner
    const { concurrency, keyOf, debounce } = this.part
    let key: unknown
    try {
      key = keyOf && this.check(keyOf(...args))
    } catch (error) {
      runtime.report(error, 'thunk', { type, args })
      return handled(Promise.reject(error))
    }
    const lane = keyOf ? (this.lanes.get(key) ?? new Lane()) : all
    const newest = lane.before.run
    if (concurrency === 'first' && newest && !newest.timer) return lane.after.run!.promise
    const run = new Run(++this.calls, args, key, lane)
    if (runtime.disposed || replaying.depth || isRunaway(name, type)) {
      run.reject(run.token.end(name, type))
      return run.promise
    }
    const overtaken = concurrency === 'latest' ? lane.runs() : newest?.timer ? [newest] : []
    try {
      batch(() => {
        // The count comes first: a runaway throws there.
        runtime.count(1, type)
        runtime.waitFor(run.promise)
        run.exits = [all.add(run)]
        if (keyOf) run.exits.push(lane.add(run))
        if (debounce)
          run.timer = setTimeout(() => ((run.timer = undefined), this.start(run)), debounce)
        this.publish(run)
        this.end(overtaken, 'cancelled')
      })
    } finally {
      // Even if someone's signals effect threw: a run that never starts would never end.
      void this.start(run)
    }
    return run.promise
  }

  /** Starts a run, unless it has to wait, or has started or ended already. */
  private async start(run: Run | undefined): Promise<void> {
    const { owner, type } = this
    const { value: body, concurrency } = this.part
    if (!run?.exits || run.started || run.timer) return
    if (concurrency === 'queue' && run.lane.after.run !== run) return
    run.started = true
    emit([[owner.runtime, { type, stage: 'busy', args: run.args }]])
    // A listener may have cancelled it just now.
    if (!run.exits) return
    if (DEV && process.env.NODE_ENV !== 'production') {
      run.token.onDrop = (name) => warnOfDroppedWrite(owner.name, type, body, name)
    }
    const context = Object.assign(createContext(owner, run.token, run.resume), {
      onEnd: (cleanup: Callback): void => {
        run.cleanups.push(cleanup)
        if (!run.exits) this.cleanUp(run)
      },
    })
    try {
      this.finish(run, 'completed', { result: unguard(await body(context, ...run.args)) })
    } catch (error) {
      // Like a result, even a throw before the first `await` arrives after the call has returned.
      await undefined
      if (error instanceof Cancelled) this.finish(run, 'cancelled')
      else this.finish(run, 'failed', { error })
    }
  }

  private finish(run: Run, stage: Stage, ending?: Ending): void {
    if (!run.exits) return
    const end = (): void => this.end([run], stage, ending)
    run.resume(() => this.owner.runtime.attempt('subscriber', () => batch(end)))
    void this.start(run.lane.after.run)
  }

  /** Ends live runs, all of them before anyone hears of it. Without an ending, they are cancelled. */
  private end(runs: Run[], stage: Stage, ending?: Ending): void {
    const { type } = this
    const { name, runtime } = this.owner
    runtime.count(-runs.length, type)
    for (const run of runs) {
      const { order, args } = run
      for (const exit of run.exits!) exit()
      run.exits = undefined
      clearTimeout(run.timer)
      const status = ending && opaque({ stage, args, ...ending })
      for (const lane of [this.all, run.lane]) {
        if (status && order > lane.outcome.order) lane.outcome = { order, status }
      }
      this.publish(run)
    }
    emit(
      runs.map(({ args }) => [runtime, { type, stage, args, ...ending }]),
      () => {
        for (const run of runs) {
          if (stage === 'completed') run.resolve(ending!.result)
          else run.reject(ending ? ending.error : run.token.end(name, type))
        }
        for (const run of runs) this.cleanUp(run)
        if (stage === 'failed')
          runtime.report(ending!.error, 'thunk', { type, args: runs[0]!.args })
      },
    )
  }

  private cleanUp({ token, cleanups }: Run): void {
    token.cleaningUp++
    for (const cleanup of cleanups.splice(0)) this.owner.runtime.attempt('thunk', cleanup)
    token.cleaningUp--
  }

  /** Brings the statuses up to date with a run that has come or gone. */
  private publish({ key, lane }: Run): void {
    const { finished } = this
    this.status.value = this.all.status
    if (lane === this.all) return
    finished.delete(key)
    this.setLane(key, lane.status === IDLE ? undefined : lane)
    if (lane.after.run || lane.status === IDLE || finished.add(key).size <= KEPT_KEYS) return
    const [oldest] = finished
    finished.delete(oldest)
    this.setLane(oldest, undefined)
  }

  private setLane(key: unknown, lane: Lane<Run> | undefined): void {
    const readers = this.keySignals.get(key)
    if (lane) this.lanes.set(key, lane)
    else this.lanes.delete(key)
    if (readers) readers.value++
  }
}
