import { nextTask } from './both.js'

export const KEY = '[EasyPeasyStore][0]'

export const textsOf = (storage) =>
  Object.fromEntries(Object.keys(storage).map((k) => [k, storage.getItem(k)]))

export function memoryStorage(items = {}, wait = (value) => value) {
  return {
    items,
    getItem: (key) => wait(structuredClone(items[key])),
    setItem: (key, data) => wait(void (items[key] = structuredClone(data))),
    removeItem: (key) => wait(void delete items[key]),
  }
}

export const slowly = (value) => nextTask().then(() => value)

export const counter = (ep) => ({
  n: 0,
  list: [],
  twice: ep.computed((s) => s.n * 2),
  add: ep.action((s) => void s.n++),
  push: ep.action((s, item) => void s.list.push(item)),
})

export async function open(ep, model, config) {
  const store = ep.createStore(model, config)
  await store.persist.resolveRehydration()
  return store
}

/** easy-peasy's flush may resolve before a save that it has scheduled. */
export async function save(store) {
  await store.persist.flush()
  await store.persist.flush()
}
