import { batch, signal, untracked, type Signal } from '@preact/signals-core'
import type { Callback, Concurrency } from '../model/definition.js'
import { withoutTracking } from '../state/tracking.js'
import { opaque } from '../state/values.js'
import { carryChain, createContext } from './context.js'
import type { Stage } from './events.js'
import { Cancelled, Life, handled } from './life.js'
import type { Unit } from './unit.js'

/** One call of a thunk, from the moment that it is made, even if it waits in the queue. */
interface Run {
  readonly order: number
  readonly args: unknown[]
  readonly life: Life
  readonly promise: Promise<unknown>
  readonly resolve: (result: unknown) => void
  readonly reject: (error: unknown) => void
  readonly resume: <T>(run: () => T) => T
  /** The status while this is the newest run. */
  readonly busy: object
  started?: boolean
}

/** The runs and the status of one thunk in one store. */
export class Thunk {
  body!: Callback
  concurrency: Concurrency | undefined
  readonly status: Signal<object>
  private readonly live: Run[] = []
  private calls = 0
  /** The last-started run that has completed or failed. */
  private outcome: { order: number; status: object } = { order: 0, status: { stage: 'idle' } }

  constructor(
    private readonly unit: Unit,
    private readonly type: string,
  ) {
    this.status = signal(this.outcome.status)
  }

  call(args: unknown[]): Promise<unknown> {
    return untracked(() => withoutTracking(() => this.admit(args)))
  }

  cancel(): void {
    // Ending them all first keeps the queue from moving up.
    batch(() => this.live.splice(0).forEach((run) => this.abort(run)))
  }

  private admit(args: unknown[]): Promise<unknown> {
    const { live, concurrency, unit } = this
    if (concurrency === 'first' && live[0]) return live[0].promise
    const run = this.createRun(args)
    if (unit.runtime.disposed) {
      run.life.end(unit.name, this.type)
      run.reject(run.life.reason)
      return run.promise
    }
    batch(() => {
      unit.runtime.count(1, this.type)
      unit.runtime.waitFor(run.promise)
      const earlier = concurrency === 'latest' ? live.splice(0) : []
      live.push(run)
      this.showStatus()
      for (const old of earlier) this.abort(old)
    })
    if (concurrency !== 'queue' || live[0] === run) this.start(run)
    return run.promise
  }

  private createRun(args: unknown[]): Run {
    let settlers!: Pick<Run, 'resolve' | 'reject'>
    const promise = handled(new Promise((resolve, reject) => (settlers = { resolve, reject })))
    const busy = opaque({ stage: 'busy', args })
    const order = ++this.calls
    return { order, args, life: new Life(), promise, resume: carryChain(), busy, ...settlers }
  }

  private start(run: Run): void {
    if (run.started || run.life.reason) return
    run.started = true
    this.emit(run, 'busy')
    // A listener may have cancelled it just now.
    if (run.life.reason) return
    const context = createContext(this.unit, run.life, run.resume)
    new Promise((resolve) => resolve(this.body(context, ...run.args))).then(
      (result) => this.finish(run, 'completed', { result }),
      (error) => this.finish(run, error instanceof Cancelled ? 'cancelled' : 'failed', { error }),
    )
  }

  private finish(run: Run, stage: Stage, end: { result?: unknown; error?: unknown }): void {
    const index = this.live.indexOf(run)
    if (index < 0) return
    this.live.splice(index, 1)
    run.resume(() => {
      batch(() => (stage === 'cancelled' ? this.abort(run) : this.conclude(run, stage, end)))
      if (this.live[0]) this.start(this.live[0])
    })
  }

  private conclude(run: Run, stage: Stage, end: { result?: unknown; error?: unknown }): void {
    if (run.order > this.outcome.order) {
      this.outcome = { order: run.order, status: opaque({ stage, args: run.args, ...end }) }
    }
    if (stage === 'completed') run.resolve(end.result)
    else run.reject(end.error)
    this.leave()
    if (stage === 'failed') this.unit.runtime.report(end.error, 'thunk')
    this.emit(run, stage, end)
  }

  private abort(run: Run): void {
    run.life.end(this.unit.name, this.type)
    run.reject(run.life.reason)
    this.leave()
    this.emit(run, 'cancelled')
  }

  private leave(): void {
    this.unit.runtime.count(-1, this.type)
    this.showStatus()
  }

  private showStatus(): void {
    this.status.value = this.live.at(-1)?.busy ?? this.outcome.status
  }

  private emit({ args }: Run, stage: Stage, end?: object): void {
    this.unit.runtime.emit({ type: this.type, stage, args, ...end })
  }
}
