/** Runs `save` when the browser is idle, or at once when the page goes away. Returns a cancel. */
function whenIdle(save: () => void): () => void {
  let cancelled = false
  const run = (): void => void (cancelled || save())
  const schedule = window.requestIdleCallback ?? window.requestAnimationFrame ?? setTimeout
  schedule(run)
  // React Native has a window without events.
  window.addEventListener?.('pagehide', run)
  return () => {
    cancelled = true
    window.removeEventListener?.('pagehide', run)
  }
}

/** Does one thing to storage at a time, and lets any number of requests share one save. */
export class SaveQueue {
  private unsaved = false
  private cancelIdle: (() => void) | undefined
  private tail: Promise<unknown> = Promise.resolve()

  constructor(private readonly save: () => Promise<void>) {}

  request(): void {
    this.unsaved = true
    this.cancelIdle ??= whenIdle(() => void this.flush().catch((error) => console.error(error)))
  }

  /** Resolves when all that was requested is saved. After a failure, it is still unsaved. */
  flush(): Promise<void> {
    this.stopWaiting()
    return this.enqueue(async () => {
      if (!this.unsaved) return
      this.unsaved = false
      await this.save().catch((error) => {
        this.unsaved = true
        throw error
      })
    })
  }

  /** Forgets the requests so far. */
  discard(): void {
    this.stopWaiting()
    this.unsaved = false
  }

  /** Runs `job` after all earlier ones, however they ended. */
  enqueue(job: () => Promise<void>): Promise<void> {
    const done = this.tail.then(job)
    this.tail = done.catch(() => {})
    return done
  }

  private stopWaiting(): void {
    this.cancelIdle?.()
    this.cancelIdle = undefined
  }
}
