// What the pages are asked to do. A scenario is the plain-data truth that a page is checked
// against: its `actions` mutate `initial()`, and `expected(state)` is what `shown(container)` must be.
//
// A workload gives lists of `[action, payload]`: `setup` once, `prepare` untimed before each step,
// and then the one timed `step`, which must mount `mounts` components and update `updates`.

/** Every library that lets an action mutate runs these very functions. */
export const tableActions = {
  setRows(s, rows) {
    s.rows = rows
  },
  edit(s, { index, label }) {
    s.rows[index].label = label
  },
  editEveryTenth(s, label) {
    for (let i = 0; i < s.rows.length; i += 10) s.rows[i].label = label
  },
  select(s, id) {
    s.selected = id
  },
  swap(s, { first, second }) {
    const row = s.rows[first]
    s.rows[first] = s.rows[second]
    s.rows[second] = row
  },
  remove(s, { index, count }) {
    s.rows.splice(index, count)
  },
  append(s, rows) {
    s.rows.push(...rows)
  },
}

export const emptyTable = () => ({ rows: [], selected: -1 })

const table = {
  initial: emptyTable,
  actions: tableActions,
  expected: ({ rows, selected }) =>
    rows.map(({ id, label }) => `${id === selected ? 'selected' : ''} ${id}${label}`),
  shown: (container) =>
    [...container.querySelectorAll('tr')].map((row) => `${row.className} ${row.textContent}`),
}

let nextId = 0
const makeRows = (count) =>
  Array.from({ length: count }, () => ({ id: nextId, label: `Row ${nextId++}` }))
const position = (n, size) => (n * 7919) % size

const APPENDED = 1000

function tableOperations(size) {
  const fill = () => ['setRows', makeRows(size)]
  const clear = () => ['setRows', []]
  const filled = () => [fill()]
  return {
    create: { title: 'Create', prepare: () => [clear()], step: fill, mounts: size },
    replace: { title: 'Replace', setup: filled, step: fill, mounts: size },
    'edit-one': {
      title: 'Edit one',
      setup: filled,
      step: (n) => ['edit', { index: position(n, size), label: `Edit ${n}` }],
      updates: 1,
    },
    'edit-tenth': {
      title: 'Edit every tenth',
      setup: filled,
      step: (n) => ['editEveryTenth', `Edit ${n}`],
      updates: size / 10,
    },
    select: {
      title: 'Select',
      setup: () => [fill(), ['select', 0]],
      step: (n) => ['select', position(n + 1, size)],
      updates: 2,
    },
    swap: {
      title: 'Swap',
      setup: filled,
      step: () => ['swap', { first: 1, second: size - 2 }],
      moves: 2,
    },
    remove: {
      title: 'Remove one',
      setup: filled,
      prepare: () => [['append', makeRows(1)]],
      step: () => ['remove', { index: size / 2, count: 1 }],
    },
    append: {
      title: 'Append 1,000',
      setup: filled,
      prepare: () => [['remove', { index: size, count: APPENDED }]],
      step: () => ['append', makeRows(APPENDED)],
      mounts: APPENDED,
    },
    clear: { title: 'Clear', prepare: filled, step: clear },
  }
}

export const tableWorkloads = [1000, 10_000].flatMap((size) =>
  Object.entries(tableOperations(size)).map(([name, operation]) => ({
    ...operation,
    id: `${name}-${size / 1000}k`,
    title: `${operation.title}, ${size.toLocaleString('en-US')} rows`,
    scenario: table,
  })),
)

const editOne = { ...tableOperations(10_000)['edit-one'], scenario: table }
const fetchRows = { ...tableOperations(2000).create, scenario: table }

export const migrationWorkloads = [
  { ...editOne, id: 'state-hook', title: 'Edit one of 10,000 sibling rows' },
  {
    ...editOne,
    id: 'state-hook-grouped',
    title: 'Edit one of 10,000 rows, in 100 groups',
    options: { groupSize: 100 },
  },
  { ...fetchRows, id: 'fetch', title: 'Store and show 2,000 rows, a selector each' },
  {
    ...fetchRows,
    id: 'fetch-list',
    title: 'Store and show 2,000 rows, one selector',
    options: { passesRows: true },
  },
]

const buttons = {
  initial: () => ({ count: 0, quantity: 1, price: 1 }),
  actions: {
    show: (s, props) => Object.assign(s, props),
    click: (s) => (s.price += s.quantity),
  },
  expected: ({ count, quantity, price }) => Array(count).fill(`Pay ${price * quantity} EUR`),
  shown: (container) => [...container.querySelectorAll('button')].map((b) => b.textContent),
}

const BUTTONS = 1000
const show = (count, quantity = 1) => ['show', { count, quantity }]

export const pipelineWorkloads = [
  {
    id: 'mount',
    title: 'Mount 1,000',
    prepare: () => [show(0)],
    step: () => show(BUTTONS),
    mounts: BUTTONS,
  },
  {
    id: 'props',
    title: 'Change a prop of 1,000',
    setup: () => [show(BUTTONS)],
    step: (n) => show(BUTTONS, n + 2),
    updates: BUTTONS,
  },
  {
    id: 'click',
    title: 'Click, changing state that 1,000 read',
    setup: () => [show(BUTTONS)],
    step: () => ['click'],
    updates: BUTTONS,
  },
  { id: 'unmount', title: 'Unmount 1,000', prepare: () => [show(BUTTONS)], step: () => show(0) },
].map((workload) => ({ ...workload, scenario: buttons }))
