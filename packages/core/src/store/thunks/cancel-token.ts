/** How a cancelled run ends. */
export class Cancelled extends Error {
  override name = 'AbortError'
}

/** The time in which a thunk run, an effect run or a store's listeners may still write. */
export class CancelToken {
  /** Why it ended, once it has. */
  reason: Cancelled | undefined
  /** Above zero while the run's `onEnd` callbacks are called, whose writes land all the same. */
  cleaningUp = 0
  /** For development: hears the name of each write that is dropped. */
  declare onDrop?: (name: string) => void
  private controller: AbortController | undefined

  /** Made on demand: most runs never ask. */
  get signal(): AbortSignal {
    this.controller ??= new AbortController()
    if (this.reason) this.controller.abort(this.reason)
    return this.controller.signal
  }

  end(model: string, what: string): Cancelled {
    this.reason ??= new Cancelled(`[${model}] ${what} was cancelled.`)
    this.controller?.abort(this.reason)
    return this.reason
  }
}

/** An action that runs again makes all its writes, even through a cancelled `ctx`, and starts no thunk. */
export const replaying = { depth: 0 }

/** The promises of thunk runs, which report their own failures. */
export const runPromises = new WeakSet<object>()

/** Marks a run's promise, and spares it the "unhandled rejection" if nobody awaits it. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {})
  runPromises.add(promise)
  return promise
}
