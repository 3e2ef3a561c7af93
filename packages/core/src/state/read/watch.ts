import { effect, untracked, type ReadonlySignal } from '@preact/signals-core'

/** An error, held until someone who can handle it reads the value that it stands for. */
export class Failure {
  constructor(readonly error: unknown) {}
}

const failures = new WeakMap<ReadonlySignal<unknown>, Failure>()

/** A signal's value or its failure, untracked. Either keeps its identity until the signal changes. */
export function outcomeOf(source: ReadonlySignal<unknown>): unknown {
  try {
    return source.peek()
  } catch (error) {
    if (failures.get(source)?.error !== error || !failures.has(source)) {
      failures.set(source, new Failure(error))
    }
    return failures.get(source)
  }
}

export function unwrap(outcome: unknown): unknown {
  if (outcome instanceof Failure) throw outcome.error
  return outcome
}

/** Calls `notify` whenever a signal changes or fails. Returns the function that stops it. */
export function watch(source: ReadonlySignal<unknown>, notify: () => void): () => void {
  let started = false
  return effect(() => {
    try {
      void source.value
    } catch {
      // Whoever is notified reads the signal, and meets the error there.
    }
    if (started) untracked(notify)
    started = true
  })
}
