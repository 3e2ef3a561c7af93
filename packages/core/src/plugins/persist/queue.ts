import { isPromise } from '../../data/kinds.js'

/**
 * Work on a storage that may be sync or async. It yields each answer of the storage and gets it
 * back resolved, as with `await`, but without a pause when the answer is no promise.
 */
export type Task<Result = void> = Generator<unknown, Result, unknown>

interface Job {
  readonly task: Task
  readonly resolve: () => void
  readonly reject: (error: unknown) => void
}

/** Runs tasks one at a time, so that a storage that answers out of order cannot reorder them. */
export class Queue {
  private readonly jobs: Job[] = []

  get busy(): boolean {
    return this.jobs.length > 0
  }

  /** Starts the task at once if none is under way. Its promise may be ignored. */
  add(task: Task): Promise<void> {
    const done = new Promise<void>((resolve, reject) => {
      if (this.jobs.push({ task, resolve, reject }) === 1) this.advance('next')
    })
    done.catch(() => {})
    return done
  }

  private advance(method: 'next' | 'throw', answer?: unknown): void {
    for (; this.busy; this.jobs.shift(), method = 'next') {
      const { task, resolve, reject } = this.jobs[0]!
      try {
        let step = task[method](answer)
        while (!step.done && !isPromise(step.value)) step = task.next(step.value)
        if (!step.done) {
          Promise.resolve(step.value).then(
            (value) => this.advance('next', value),
            (error) => this.advance('throw', error),
          )
          return
        }
        resolve()
      } catch (error) {
        reject(error)
      }
    }
  }
}
