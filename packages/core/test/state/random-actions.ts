import fc from 'fast-check'

// Random edits that run unchanged on a draft and on plain data.

const KEYS = ['a', 'b', 'c', 'd']
const key = fc.constantFrom(...KEYS)
const leaf = fc.oneof(fc.integer({ min: 0, max: 2 }), fc.constantFrom(undefined, null, NaN, 'x'))

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    leaf,
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(key, { maxLength: 3 }).map((members) => new Set(members)),
  ),
}))

const path = fc.array(fc.nat(80), { maxLength: 4 })
const OPERATIONS = [
  ...['put', 'put', 'remove', 'insert', 'move', 'move', 'duplicate', 'wrap', 'swap'],
  ...['filter', 'sort', 'reverse', 'truncate', 'clear', 'readd', 'pop', 'spread', 'editOwn'],
]

const edit = fc.record({
  operation: fc.constantFrom(...OPERATIONS),
  at: path,
  from: path,
  pick: fc.nat(80),
  value,
})

export const action = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 5 }),
  throws: fc.nat(5).map((n) => n === 0),
  /** Edits of an inner action that throws, and whose error is caught. */
  undone: fc.array(edit, { maxLength: 2 }),
})

export const initialState = fc.record({ a: value, b: value, c: value }).map((state) => ({
  ...state,
  // Long enough for patched snapshots and for scans by column.
  rows: Array.from({ length: 70 }, (_, id) => ({ a: id % 3, b: [id % 2] })),
}))

export const isContainer = (value) => typeof value === 'object' && value !== null

export function keysOf(container) {
  if (container instanceof Map || container instanceof Set) return [...container.keys()]
  if (Array.isArray(container)) return container.map((_, index) => index)
  return Object.keys(container).filter((name) => name !== 'text' && name !== 'sum')
}

export function read(container, at) {
  if (container instanceof Set) return container.has(at)
  return container instanceof Map ? container.get(at) : container[at]
}

/** Text that differs whenever content or order does. */
export function describe(value) {
  if (!isContainer(value)) return String(value)
  const kind = value instanceof Map ? 'M' : value instanceof Set ? 'S' : +Array.isArray(value)
  return `${kind}(${keysOf(value).map((at) => `${at}:${describe(read(value, at))}`)})`
}

/** A deep copy in which no object stands twice. */
export function copy(value) {
  if (!isContainer(value)) return value
  if (value instanceof Set) return new Set(value)
  if (Array.isArray(value)) return value.map(copy)
  const entries = keysOf(value).map((at) => [at, copy(read(value, at))])
  return value instanceof Map ? new Map(entries) : Object.fromEntries(entries)
}

/** Every container, with its path. */
export function* walk(value, at = []) {
  if (!isContainer(value)) return
  yield [value, at]
  for (const next of keysOf(value)) yield* walk(read(value, next), [...at, next])
}

function descend(container, steps) {
  for (const step of steps) {
    const children = keysOf(container)
      .map((at) => read(container, at))
      .filter(isContainer)
    if (!children.length) break
    container = children[step % children.length]
  }
  return container
}

function write(container, at, next) {
  if (container instanceof Set) container.add(at)
  else if (container instanceof Map) container.set(at, next)
  else container[at] = next
}

function remove(container, at) {
  if (Array.isArray(container)) container.splice(at, 1)
  else if (container.delete) container.delete(at)
  else delete container[at]
}

function slotIn(container, pick) {
  return Array.isArray(container) ? pick % (container.length + 1) : KEYS[pick % KEYS.length]
}

export function applyEdit(root, { operation, at, from, pick, value }) {
  const target = descend(root, at)
  const slot = slotIn(target, pick)
  const isArray = Array.isArray(target)
  const old = read(target, slot)
  const source = descend(root, from)
  const sourceSlot = slotIn(source, pick >> 2)
  const other = read(source, sourceSlot)
  const holds = (outer, inner) => [...walk(outer)].some(([each]) => each === inner)
  const fits = !holds(other, target) && describe(other).length < 2000

  if (operation === 'put') write(target, slot, copy(value))
  if (operation === 'remove') remove(target, slot)
  if (operation === 'insert' && isArray) target.splice(slot, pick % 2, copy(value), pick)
  if (operation === 'duplicate' && fits) write(target, slot, other)
  if (operation === 'wrap' && fits) write(target, slot, { a: other, b: [other] })
  if (operation === 'move' && fits) {
    remove(source, sourceSlot)
    if (isArray) target.unshift(other)
    else write(target, slot, other)
  }
  if (operation === 'swap' && fits && !holds(old, source)) {
    write(target, slot, other)
    write(source, sourceSlot, old)
  }
  if (operation === 'filter' && Array.isArray(old)) {
    write(
      target,
      slot,
      old.filter((_, index) => index !== pick % 4),
    )
  }
  if (
    operation === 'spread' &&
    isContainer(old) &&
    Object.getPrototypeOf(old) === Object.prototype
  ) {
    write(target, slot, { ...old, d: pick % 2 })
  }
  if (operation === 'sort' && isArray) target.sort((a, b) => describe(a).localeCompare(describe(b)))
  if (operation === 'reverse' && isArray) target.reverse()
  if (operation === 'pop' && isArray) target[pick % 2 ? 'pop' : 'shift']()
  if (operation === 'truncate' && isArray) target.length = slot
  if (operation === 'clear') target.clear?.()
  if (operation === 'readd' && !isArray) {
    remove(target, slot)
    write(target, slot, old)
  }
  if (operation === 'editOwn') {
    const own = { a: 0 }
    write(target, slot, own)
    own.a = copy(value)
  }
}
