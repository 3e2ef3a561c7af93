import fc from 'fast-check'

const writes = {
  add: (s, n) => void (s.n += n),
  push: (s, n) => void s.rows.push({ id: s.nextId++, n, tags: [] }),
  edit: (s, n) => void (s.rows.length && s.rows[n % s.rows.length].n++),
  tag: (s, n) => void s.rows[0]?.tags.unshift(`t${n}`),
  remove: (s, n) => void s.rows.splice(n % 3, 1),
  filter: (s, n) => void (s.rows = s.rows.filter((row) => row.n !== n)),
  sort: (s) => void s.rows.sort((a, b) => b.n - a.n),
  archive: (s) => void (s.rows.length && (s.byKey.last = s.rows.pop())),
  set: (s, n) => void (s.byKey[`k${n}`] = { n }),
  unset: (s, n) => void delete s.byKey[`k${n}`],
  nothing: () => {},
  explode(s) {
    s.rows.length = 0
    throw new Error('explode')
  },
}

const thunks = {
  twice: (actions, n) => (actions.add(n), actions.push(n), n),
  refuse: (_actions, n, { fail }) => fail(`refused ${n}`),
  async later(actions, n, { getState }) {
    actions.push(n)
    await Promise.resolve()
    actions.edit(n)
    return getState().sum
  },
  async reject(actions, n) {
    actions.add(n)
    throw new Error('rejected')
  },
}

const member = fc.constantFrom(...Object.keys(writes), ...Object.keys(thunks))
const safeWrite = fc.constantFrom(...Object.keys(writes).filter((name) => name !== 'explode'))
const slice = fc.nat(3)
const paths = [['a'], ['b'], ['a', 'inner'], []]

/** A model of one to four slices that read and listen to each other, and calls to make on it. */
export const programs = fc.record({
  slices: fc.array(
    fc.record({
      derives: fc.boolean(),
      reads: slice,
      hasEffect: fc.boolean(),
      listeners: fc.array(fc.record({ slice, member, isThunk: fc.boolean(), write: safeWrite }), {
        maxLength: 3,
      }),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  steps: fc.array(
    fc.record({ slice, member, n: fc.nat(4), waits: fc.boolean(), looks: fc.boolean() }),
    {
      minLength: 10,
      maxLength: 30,
    },
  ),
  hasReducer: fc.boolean(),
  watchesState: fc.boolean(),
})

/** The part of a state or of an action tree that belongs to one slice of a program. */
export const partOf = (root, program, index) =>
  paths[index % program.slices.length].reduce((part, key) => part[key], root)

export const call = (store, program, step) =>
  partOf(store.getActions(), program, step.slice)[step.member](step.n)

export function buildModel(ep, program, note, wrap = (model) => model) {
  const models = program.slices.map(({ derives, reads, hasEffect, listeners }) => {
    const model = { n: 0, nextId: 0, rows: [], byKey: {}, echoes: 0 }
    model.echo = ep.action((s) => void s.echoes++)
    for (const [name, write] of Object.entries(writes)) model[name] = ep.action(write.bind(null))
    for (const [name, body] of Object.entries(thunks)) model[name] = ep.thunk(body.bind(null))
    if (derives) {
      model.sum = ep.computed((s) => s.rows.reduce((sum, row) => sum + row.n, 0))
      model.odd = ep.computed([(s) => s.rows], (rows) => rows.filter((row) => row.n % 2))
      model.mixed = ep.computed(
        [(s) => s.sum, (_, root) => partOf(root, program, reads).n],
        (a, b) => a + b,
      )
    }
    if (hasEffect) {
      const inputs = [(s) => s.rows.length, (_, root) => partOf(root, program, reads).n]
      model.effect = ep.effectOn(inputs, (actions) => (actions.echo(), () => note('cleanup')))
    }
    listeners.forEach(({ slice, member, isThunk, write }, index) => {
      const target = (_, root) => partOf(root, program, slice)[member]
      model[`listener${index}`] = isThunk
        ? ep.thunkOn(target, (actions, _, { getState }) => (actions.echo(), getState().n))
        : ep.actionOn(target, (s, { payload }) => writes[write](s, payload))
    })
    return model
  })
  const [a, b, inner, root] = models
  const pushes = ep.reducer((count = 0, { type }) => count + Number(type.endsWith('push')))
  return wrap({
    ...(program.hasReducer && { pushes }),
    a: wrap({ ...(inner && { inner }), ...a }),
    ...root,
    ...(b && { b: wrap(b) }),
  })
}
