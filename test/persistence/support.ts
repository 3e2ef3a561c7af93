import { createStore, type AnyModel, type StoreOf } from 'duetto'

export const saved = (state: object, version = 0) => JSON.stringify({ format: 1, version, state })

/** A storage that answers at once, and logs the keys that it writes. */
export function memoryStorage(initial: Record<string, string> = {}) {
  const items = new Map(Object.entries(initial))
  const writes: string[] = []
  return {
    items,
    writes,
    stateOf: (key: string) => JSON.parse(items.get(key)!).state,
    getItem: (key: string) => items.get(key) ?? null,
    setItem(key: string, text: string) {
      writes.push(key)
      items.set(key, text)
    },
    removeItem: (key: string) => void items.delete(key),
  }
}

/** Lets every pending promise callback run, without touching the clock. */
export const tick = () => new Promise((resolve) => setImmediate(resolve))

/** A storage whose requests wait in `requests` until the test answers them. */
export function slowStorage(initial?: Record<string, string>) {
  const memory = memoryStorage(initial)
  const requests: { name: string; answer(): void; fail(error: Error): void }[] = []
  const later = <T>(name: string, run: () => T) =>
    new Promise<T>((resolve, fail) => requests.push({ name, answer: () => resolve(run()), fail }))
  return {
    ...memory,
    requests,
    getItem: (key: string) => later(`get ${key}`, () => memory.getItem(key)),
    setItem: (key: string, text: string) => later(`set ${key}`, () => memory.setItem(key, text)),
    removeItem: (key: string) => later(`remove ${key}`, () => memory.removeItem(key)),
    async answer(name: string) {
      const index = requests.findIndex((request) => request.name === name)
      if (index < 0) throw new Error(`No request "${name}" is waiting.`)
      requests.splice(index, 1)[0]!.answer()
      await tick()
    },
    async answerAll() {
      for (await tick(); requests.length; await tick()) requests.shift()!.answer()
    },
  }
}

/** Starts a store, and collects what it reports. */
export function open<M extends AnyModel>(model: M, options: object = {}) {
  const errors: Error[] = []
  const onError = (error: unknown) => errors.push(error as Error)
  const store = (createStore as Function)(model, { ...options, onError }) as StoreOf<M>
  return { store, errors }
}
