/** The least time between two saves, in milliseconds. */
const INTERVAL = 250

/** Runs a save soon after the first change, and then at intervals while changes go on. */
export class Throttle {
  /** Set while the page is being left, when no timer will fire any more. */
  urgent = false
  private timer: ReturnType<typeof setTimeout> | undefined
  private last = -Infinity

  constructor(private readonly run: () => void) {}

  request(): void {
    if (this.timer !== undefined) return
    const now = Date.now()
    // The upper bound allows for a clock that was set back.
    const delay = Math.min(INTERVAL, Math.max(0, this.last + INTERVAL - now))
    this.timer = setTimeout(() => this.fire(), delay)
    if (this.urgent) queueMicrotask(() => this.fire())
  }

  cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }

  private fire(): void {
    this.cancel()
    this.last = Date.now()
    this.run()
  }
}
