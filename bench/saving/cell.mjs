// Times one edit and its save against `JSON.stringify` of the same state, in turns.
import { createStore, model, persist } from 'duetto'

const ROUNDS = 60
const SIZE = 10_000

const row = (id) => ({ id, title: `Row number ${id}`, done: id % 2 === 0, price: id / 4 })
const shapes = {
  flat: row,
  nested: (id) => ({ ...row(id), tags: ['a', 'b'], owner: { name: 'Ann', age: id % 90 } }),
  dated: (id) => ({ ...row(id), due: new Date(id * 1e7) }),
}

function storageOf(async) {
  const items = new Map()
  const answer = (value) => (async ? Promise.resolve(value) : value)
  return {
    items,
    getItem: (key) => answer(items.get(key)),
    setItem: (key, text) => answer(items.set(key, text)),
    removeItem: (key) => answer(items.delete(key)),
  }
}

async function time(run) {
  const start = performance.now()
  await run()
  return performance.now() - start
}

/** The best time of each, in milliseconds. */
export async function measure(shape, async) {
  const storage = storageOf(async)
  const rows = Array.from({ length: SIZE }, (_, id) => shapes[shape](id))
  const table = model('table', { rows }).actions({
    rename: (s, title) => void (s.rows[7].title = title),
  })
  const store = createStore(table.with(persist({ key: 'table', storage })))
  await store.settled()
  let [save, stringify] = [Infinity, Infinity]
  for (let round = 0; round < ROUNDS; round++) {
    const title = `Renamed ${round}`
    save = Math.min(save, await time(() => (store.actions.rename(title), store.actions.flush())))
    stringify = Math.min(stringify, await time(() => JSON.stringify({ rows })))
    if (!storage.items.get('table').includes(title)) throw new Error('The edit was not saved.')
  }
  store.dispose()
  return { save, stringify }
}
