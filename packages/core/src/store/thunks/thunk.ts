import { batch, signal, type Signal } from '@preact/signals-core'
import { opaque } from '../../data/kinds.js'
import type { Callback, Concurrency } from '../../model/definition.js'
import { untrack } from '../../state/read/untrack.js'
import type { Stage } from '../events.js'
import { carryCascade, isRunaway, type Resume } from '../reactions/cascade.js'
import type { Slice } from '../slice.js'
import { Cancelled, CancelToken, handled } from './cancel-token.js'
import { createContext } from './context.js'

type Ending = { result?: unknown; error?: unknown }

/** One call of a thunk, from the moment that it is made, even if it waits in the queue. */
class Run {
  readonly token = new CancelToken()
  readonly resume: Resume = carryCascade()
  readonly promise: Promise<unknown>
  /** The status while this is the newest run. */
  readonly busy: object
  resolve!: (result: unknown) => void
  reject!: (error: unknown) => void
  started = false

  constructor(
    readonly order: number,
    readonly args: unknown[],
  ) {
    this.busy = opaque({ stage: 'busy', args })
    this.promise = handled(
      new Promise((resolve, reject) => Object.assign(this, { resolve, reject })),
    )
  }
}

/** The runs and the status of one thunk in one store. */
export class Thunk {
  body!: Callback
  concurrency: Concurrency | undefined
  private readonly live: Run[] = []
  private calls = 0
  /** The last-started run that has completed or failed. */
  private outcome: { order: number; status: object } = { order: 0, status: { stage: 'idle' } }
  readonly status: Signal<object> = signal(this.outcome.status)

  constructor(
    private readonly slice: Slice,
    private readonly type: string,
  ) {}

  readonly call = (args: unknown[]): Promise<unknown> => untrack(() => this.admit(args))

  readonly cancel = (): void => untrack(() => batch(() => this.abort(0, this.live.length)))

  private admit(args: unknown[]): Promise<unknown> {
    const { live, concurrency, slice, type } = this
    if (concurrency === 'first' && live[0]) return live[0].promise
    const run = new Run(++this.calls, args)
    if (slice.runtime.disposed || isRunaway(slice.name, type)) {
      run.reject(run.token.end(slice.name, type))
      return run.promise
    }
    try {
      batch(() => {
        this.splice(live.length, 0, run)
        slice.runtime.waitFor(run.promise)
        if (concurrency === 'latest') this.abort(0, live.length - 1)
      })
    } finally {
      // Even if someone's signals effect threw: a run that never starts would never end.
      if (concurrency === 'queue' ? live[0] === run : live.includes(run)) void this.start(run)
    }
    return run.promise
  }

  private async start(run: Run): Promise<void> {
    if (run.started) return
    run.started = true
    this.emit(run, 'busy')
    // A listener may have cancelled it just now.
    if (run.token.reason) return
    try {
      const result = await this.body(createContext(this.slice, run.token, run.resume), ...run.args)
      this.finish(run, 'completed', { result })
    } catch (error) {
      // Like a result, even a throw before the first `await` arrives after the call has returned.
      await undefined
      this.finish(run, 'failed', { error })
    }
  }

  private finish(run: Run, stage: Stage, ending: Ending): void {
    const { live, slice } = this
    const index = live.indexOf(run)
    if (index < 0) return
    const end = (): void =>
      ending.error instanceof Cancelled ? this.abort(index, 1) : this.conclude(index, stage, ending)
    run.resume(() => slice.runtime.attempt('subscriber', () => batch(end)))
    if (live[0]) void this.start(live[0])
  }

  private conclude(index: number, stage: Stage, ending: Ending): void {
    const run = this.live[index]!
    const { order, args } = run
    if (order > this.outcome.order) {
      this.outcome = { order, status: opaque({ stage, args, ...ending }) }
    }
    this.splice(index, 1)
    if (stage === 'completed') {
      run.resolve(ending.result)
    } else {
      run.reject(ending.error)
      this.slice.runtime.report(ending.error, 'thunk')
    }
    this.emit(run, stage, ending)
  }

  /** Cancels some runs. They all end before anyone hears of it, so none of them can still write. */
  private abort(index: number, count: number): void {
    const runs = this.splice(index, count)
    for (const run of runs) run.reject(run.token.end(this.slice.name, this.type))
    for (const run of runs) this.emit(run, 'cancelled')
  }

  /** Changes the live runs, with `pending` and the status. The count comes first: a runaway throws there. */
  private splice(index: number, count: number, ...added: Run[]): Run[] {
    this.slice.runtime.count(added.length - count, this.type)
    const removed = this.live.splice(index, count, ...added)
    this.status.value = this.live.at(-1)?.busy ?? this.outcome.status
    return removed
  }

  private emit({ args }: Run, stage: Stage, ending?: Ending): void {
    this.slice.runtime.emit({ type: this.type, stage, args, ...ending })
  }
}
