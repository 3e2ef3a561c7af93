import { createStore, model, reconcile } from 'duetto'
import { serverData } from './server-data.mjs'
import { mapValues, range, reads, rowsOf, table, tableOf } from './table.mjs'

const storeOf = (state) => createStore(model('growth', () => state))
const entriesOf = (n) => range(n).map((id) => [`k${id}`, id])

/** One action on a table, and then a count of what it did. */
const oneAction = (recipe, count) => (n) => {
  const store = tableOf(n)
  return () => {
    store.update((s) => void recipe(s, n))
    return count(store.state, n)
  }
}

/** An action for each of n steps. */
const manyActions = (initial, recipe, count) => (n) => {
  const store = storeOf(initial(n))
  return () => {
    for (let id = 0; id < n; id++) store.update((s) => void recipe(s, id))
    return count(store.state)
  }
}

const subscribed = (select, recipe) => (n) => {
  const store = tableOf(n)
  let heard = 0
  for (const id of range(n)) {
    store.subscribe(
      (s) => select(s, id),
      () => heard++,
    )
  }
  return () => {
    for (let id = 0; id < n; id++) store.update((s) => void recipe(s, id))
    return heard
  }
}

const thunks = (concurrency) => (n) => {
  const { actions } = createStore(
    model('growth', {}).thunks({ load: async (_context, id) => await id }, { concurrency }),
  )
  return async () => (await Promise.allSettled(range(n).map((id) => actions.load(id)))).length
}

const readers = (read) => (n) => {
  const store = tableOf(n)
  return () => range(n).reduce((sum, id) => sum + store.select((s) => read(s, id)).value, 0)
}

const edited = ({ rows }) => rows.filter((row) => row.n === 2).length

function touch(map, key) {
  map.delete(key)
  map.set(key, 0)
}

export const workloads = {
  'fill-record': oneAction(
    (s, n) => {
      s.byId = {}
      for (let id = 0; id < n; id++) s.byId[`k${id}`] = { id }
    },
    (s) => Object.keys(s.byId).length,
  ),
  'fill-list': oneAction(
    (s, n) => {
      s.rows = []
      for (let id = 0; id < n; id++) s.rows.push({ id })
    },
    (s) => s.rows.length,
  ),
  'fill-map': oneAction(
    (s, n) => {
      s.byId = new Map()
      for (let id = 0; id < n; id++) s.byId.set(id, id)
    },
    (s) => s.byId.size,
  ),
  group: oneAction(
    (s) => {
      for (const row of s.rows) (s.byId[row.group] ??= []).push(row.id)
    },
    (s) => Object.values(s.byId).flat().length,
  ),
  'filter-then-edit': oneAction((s) => {
    s.rows = s.rows.filter((row) => row.n)
    for (let index = 0; index < s.rows.length; index++) s.rows[index].n++
  }, edited),
  'map-then-edit': oneAction((s) => {
    s.rows = s.rows.map((row) => ({ ...row }))
    for (let index = 0; index < s.rows.length; index++) s.rows[index].n++
  }, edited),
  'computed-in-loop': oneAction(
    (s, n) => {
      for (let id = 0; id < n; id++) s.total += s.sum
    },
    (s, n) => s.total / n,
  ),
  'computed-list-in-loop': oneAction(
    (s, n) => {
      for (let id = 0; id < n; id++) s.total += s.labels[id].n
    },
    (s) => s.total,
  ),
  'map-recency': manyActions(
    (n) => ({ recent: new Map(entriesOf(n)) }),
    (s, id) => touch(s.recent, `k${id}`),
    (s) => s.recent.size,
  ),
  'map-recency-at-once': (n) => {
    const store = storeOf({ recent: new Map(entriesOf(n)) })
    return () => {
      store.update((s) => range(n).forEach((id) => touch(s.recent, `k${id}`)))
      return store.state.recent.size
    }
  },
  'record-recency': manyActions(
    (n) => ({ recent: Object.fromEntries(entriesOf(n)) }),
    (s, id) => {
      delete s.recent[`k${id}`]
      s.recent[`k${id}`] = 0
    },
    (s) => Object.keys(s.recent).length,
  ),
  'set-members': manyActions(
    () => ({ picked: new Set() }),
    (s, id) => s.picked.add(id),
    (s) => s.picked.size,
  ),
  spread: manyActions(
    (n) => ({ page: { rows: rowsOf(n), x: 0 } }),
    (s, id) => (s.page = { ...s.page, x: id + 1 }),
    (s) => s.page.x,
  ),
  push: manyActions(
    () => ({ rows: [] }),
    (s, id) => s.rows.push({ id }),
    (s) => s.rows.length,
  ),
  pop: oneAction(
    (s) => {
      while (s.rows.length) s.total += s.rows.pop().n
    },
    (s) => s.total,
  ),
  edit: manyActions(
    (n) => ({ rows: rowsOf(n) }),
    (s, id) => s.rows[id].n++,
    edited,
  ),
  'edit-subscribed': subscribed(
    (s, id) => s.rows[id],
    (s, id) => s.rows[id].n++,
  ),
  'missing-keys': subscribed(
    (s, id) => s.byId[`k${id}`],
    (s, id) => (s.byId[`k${id}`] = id),
  ),
  nested: (n) => {
    const store = createStore(table.actions({ bump: (s, id) => void s.rows[id].n++ }), { input: n })
    return () => {
      store.update(() => range(n).forEach((id) => store.actions.bump(id)))
      return edited(store.state)
    }
  },
  sort: oneAction(
    (s, n) => s.rows.sort((a, b) => ((a.id * 7919) % n) - ((b.id * 7919) % n)),
    (s) => s.rows.length,
  ),
  reconcile: oneAction(
    (s, n) => reconcile(s.rows, rowsOf(n).reverse()),
    (s) => s.rows[0].id + 1,
  ),
  snapshot: (n) => () => tableOf(n).snapshot().rows.length,
  thunks: thunks('parallel'),
  'thunks-queued': thunks('queue'),
  'thunks-latest': thunks('latest'),
  'thunks-first': thunks('first'),
  ...serverData,
  ...mapValues(reads, readers),
}
