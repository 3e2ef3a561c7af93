import { setImmediate } from 'node:timers/promises'
import {
  createStore,
  DuettoError,
  type AnyModel,
  type AnyStore,
  type StoreOf,
  type StoreOptions,
} from 'duetto'
import { expect } from 'vitest'

/** Matches what a cancelled run rejects with. */
export const aborted = { name: 'AbortError' }

/** A promise that the test settles by hand. */
export function gate<T = void>() {
  let open!: (value: T) => void
  let fail!: (error: unknown) => void
  const opened = new Promise<T>((resolve, reject) => ([open, fail] = [resolve, reject]))
  return { open, fail, opened }
}

/** Resolves once no microtask is left. */
export const drained = (): Promise<void> => setImmediate()

/** A list that grows by `'type stage'` for each event of a store. */
export function eventsOf(store: Pick<AnyStore, 'observe'>): string[] {
  const log: string[] = []
  store.observe(({ type, stage }) => log.push(`${type} ${stage}`))
  return log
}

/** An `onError`, and the list that it grows by `'source: message'`. */
export function errorLog() {
  const errors: string[] = []
  const onError = (error: unknown, { source }: { source: string }) =>
    void errors.push(`${source}: ${(error as Error).message}`)
  return { errors, onError }
}

/** A started store, with what its `onError` has heard. */
export function start<M extends AnyModel>(model: M, options?: Partial<StoreOptions<M>>) {
  const { errors, onError } = errorLog()
  const store = createStore(model as AnyModel, { ...options, onError }) as StoreOf<M>
  return { ...store, store, errors }
}

export function fail(message: string): never {
  throw new Error(message)
}

/** Expects a `DuettoError`, from one attempt. */
export function expectRefusal(attempt: () => unknown, message: RegExp | string): void {
  let thrown: unknown
  try {
    attempt()
  } catch (error) {
    thrown = error
  }
  expect(thrown).toBeInstanceOf(DuettoError)
  expect((thrown as Error).message).toMatch(message)
}
