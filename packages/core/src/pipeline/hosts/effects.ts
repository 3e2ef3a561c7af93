import { Failure, unwrap } from '../../state/read/watch.js'
import type { Plan } from '../plan.js'

/** One effect of one instance. */
export interface Job {
  /** Whether it has yet to run, or what it read has changed. */
  isDue(): boolean
  /** Runs it, and returns its cleanup. */
  run(): unknown
  cleanup?: unknown
}

/** The most rounds of effects that may follow from one change. React itself gives up at 50. */
const MAX_ROUNDS = 40

/** The effects of one instance. Every runtime takes its order from here. */
export class Effects<Each extends Job = Job> {
  readonly jobs: Each[] = []
  /** How many rounds in a row have made another one due. */
  private rounds = 0
  private stopped = false

  constructor(private readonly plan: Plan) {}

  isDue(): boolean {
    return !this.stopped && this.jobs.some((job) => job.isDue())
  }

  /**
   * Cleans up the effects that are due, then runs them, each in the order of the stages. Returns
   * whether any was. One that throws stops no other; the first error is thrown at the end.
   */
  flush(): boolean {
    const due = this.stopped ? [] : this.jobs.filter((job) => job.isDue())
    if (due.length && ++this.rounds > MAX_ROUNDS) {
      this.stop()
      throw this.plan.error(
        `Its effects trigger each other more than ${MAX_ROUNDS} times. Add a condition that ends the loop.`,
      )
    }
    const failure = attemptEach(due, clean)
    const laterFailure = attemptEach(due, (job) => {
      if (!this.stopped) job.cleanup = job.run()
      // An effect may unmount its own component.
      if (this.stopped) clean(job)
    })
    if (this.rounds && !this.isDue()) this.rounds = 0
    unwrap(failure ?? laterFailure)
    return due.length > 0
  }

  /** Runs every cleanup, in the order of the stages. No effect runs after it. */
  stop(): void {
    this.stopped = true
    unwrap(attemptEach(this.jobs, clean))
  }
}

function clean(job: Job): void {
  const { cleanup } = job
  job.cleanup = undefined
  if (typeof cleanup === 'function') cleanup()
}

function attemptEach(jobs: readonly Job[], step: (job: Job) => void): Failure | undefined {
  let failure: Failure | undefined
  for (const job of jobs) {
    try {
      step(job)
    } catch (error) {
      failure ??= new Failure(error)
    }
  }
  return failure
}
