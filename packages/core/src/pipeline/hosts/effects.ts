import { Thrown, rethrow } from './reading.js'

/** One effect of one instance. */
export interface Job {
  /** Whether it has yet to run, or what it read has changed. */
  isDue(): boolean
  /** Runs it, and returns its cleanup. */
  run(): unknown
  cleanup?: unknown
}

/** The effects of one instance. Every runtime takes its order from here. */
export class Effects<Each extends Job = Job> {
  readonly jobs: Each[] = []
  private stops = 0

  /**
   * Cleans up the effects that are due, then runs them, each in the order of the stages. Returns
   * whether any was. One that throws stops no other; the first error is thrown at the end.
   */
  flush(): boolean {
    const due = this.jobs.filter((job) => job.isDue())
    if (!due.length) return false
    const { stops } = this
    const failure = attemptEach(due, clean)
    const laterFailure = attemptEach(due, (job) => {
      if (stops === this.stops) job.cleanup = job.run()
      // An effect may unmount its own component.
      if (stops !== this.stops) clean(job)
    })
    rethrow(failure ?? laterFailure)
    return true
  }

  /** Runs every cleanup, in the order of the stages. */
  stop(): void {
    this.stops++
    rethrow(attemptEach(this.jobs, clean))
  }
}

function clean(job: Job): void {
  const { cleanup } = job
  job.cleanup = undefined
  if (typeof cleanup === 'function') cleanup()
}

function attemptEach(jobs: readonly Job[], step: (job: Job) => void): Thrown | undefined {
  let failure: Thrown | undefined
  for (const job of jobs) {
    try {
      step(job)
    } catch (error) {
      failure ??= new Thrown(error)
    }
  }
  return failure
}
