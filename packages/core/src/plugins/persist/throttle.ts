/** The least time between two slow saves, in milliseconds. */
const INTERVAL = 250
/** A save that holds up the thread for longer than this is slow. */
const SLOW = 50

/** Saves as soon as the code that made a change has run, unless saving would freeze the program. */
export class Throttle {
  /** Set while the page is being left, when no timer will fire any more. */
  urgent = false
  private timer: ReturnType<typeof setTimeout> | undefined
  private last = -Infinity
  private slow = false

  constructor(private readonly run: () => void) {}

  request(): void {
    if (this.timer !== undefined) return
    // The upper bound allows for a clock that was set back.
    const delay = Math.min(INTERVAL, Math.max(0, this.last + INTERVAL - Date.now()))
    const timer = (this.timer = setTimeout(() => this.fire(), delay))
    if (this.urgent || !this.slow) queueMicrotask(() => this.timer === timer && this.fire())
  }

  cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }

  private fire(): void {
    this.cancel()
    this.last = Date.now()
    this.run()
    this.slow = Date.now() - this.last > SLOW
  }
}
