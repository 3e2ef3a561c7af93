// Random data, random changes to it, and the many ways in which an app gets a change into its store.
import fc from 'fast-check'

export class Tally {
  [Symbol.for('immer-draftable')] = true
  hits = []
  get size() {
    return this.hits.length
  }
}

const leaf = fc.constantFrom(0, 1, 2, 'a', 'b', true, null)
const name = fc.constantFrom('p', 'q', 'r', 's')

/** A description, so that each library builds data of its own. */
const { shape } = fc.letrec((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.record({ leaf }),
    fc.record({ list: fc.array(tie('shape'), { maxLength: 4 }) }),
    fc.record({ fields: fc.array(fc.tuple(name, tie('shape')), { maxLength: 3 }) }),
    fc.record({ map: fc.array(fc.tuple(name, tie('shape')), { maxLength: 2 }) }),
    fc.record({ set: fc.array(leaf, { maxLength: 2 }) }),
    fc.record({ tally: fc.array(leaf, { maxLength: 2 }) }),
  ),
}))

export function build({ leaf, list, fields, map, set, tally }) {
  const entries = (fields ?? map)?.map(([key, part]) => [key, build(part)])
  if (list) return list.map(build)
  if (entries) return map ? new Map(entries) : Object.fromEntries(entries)
  if (tally) return Object.assign(new Tally(), { hits: [...tally] })
  return set ? new Set(set) : leaf
}

const isContainer = (value) => typeof value === 'object' && value !== null
const keysOf = (value) => (value instanceof Map ? [...value.keys()] : Object.keys(value))
const at = (value, key) => (value instanceof Map ? value.get(key) : value[key])

/** Follows each turn to a container, for as long as there is one. */
export function walk(value, turns) {
  for (const turn of turns) {
    if (value instanceof Set) break
    const keys = keysOf(value).filter((key) => isContainer(at(value, key)))
    if (keys.length) value = at(value, keys[turn % keys.length])
  }
  return value
}

export const text = (value) =>
  JSON.stringify(value, (_, part) => {
    if (part instanceof Map || part instanceof Set) return [part instanceof Map, ...part]
    return part instanceof Tally ? `${part.size} of ${part.hits}` : part
  })

const listChanges = [
  (list, value) => list.push(value),
  (list, value) => list.unshift(value),
  (list, value) => list.splice(1, 1, value),
  (list, value) => (list[0] = value),
  (list) => list.pop(),
  (list) => list.shift(),
  (list) => list.reverse(),
  (list) => list.sort((a, b) => text(a).length - text(b).length),
  (list) => list.push(...list.splice(0, 1)),
  (list) => (list.length = Math.min(list.length, 1)),
]

/** Changes one container inside `data`, in place. */
export function change(data, { turns, choice, key, value }) {
  const target = walk(data, turns)
  const removes = choice % 3 === 0
  if (target instanceof Tally) target.hits.push(choice)
  else if (Array.isArray(target)) listChanges[choice % listChanges.length](target, build(value))
  else if (target instanceof Set) target[removes ? 'delete' : 'add'](choice % 4)
  else if (target instanceof Map) target[removes ? 'delete' : 'set'](key, build(value))
  else if (removes) delete target[key]
  else if (choice % 3 === 1 && Array.isArray(target[key])) target[key] = target[key].slice(1)
  else target[key] = build(value)
}

const changed = (data, step) => (change(data, step), data)
const edit = (data, step) => ({ ...changed(data, step) })

/** Each is given the slice's actions, a way to read the slice, and the step. */
export const routes = {
  draft: (actions, _read, step) => actions.change(step),
  thrown: (actions, _read, step) => actions.changeAndThrow(step),
  fresh: (actions, _read, step) => actions.set({ p: build(step.value) }),
  copied: (actions, read, step) => actions.set(edit(read().data, step)),
  same: (actions, read, step) => actions.set(changed(read().data, step)),
  payload: (actions, read, step) => actions.editPayload({ data: read().data, step }),
  thunk: (actions, _read, step) => actions.editInThunk(step),
  computed: (actions, read, step) => actions.set(edit(read().lookUp(), step)),
  plain: (actions, _read, step) => actions.withoutImmer(step),
}

export function sliceOf(ep, data, derives) {
  return {
    data: { p: build(data), q: [build(data), build(data)] },
    ...(derives && {
      summary: ep.computed([(s) => s.data], text),
      lookUp: ep.computed((s) => () => s.data),
    }),
    set: ep.action((s, next) => void (s.data = next)),
    change: ep.action((s, step) => change(s.data, step)),
    changeAndThrow: ep.action((s, step) => {
      change(s.data, step)
      throw new Error('undone')
    }),
    editPayload: ep.action((s, { data, step }) => void (s.data = edit(data, step))),
    editInThunk: ep.thunk((actions, step, { getState }) =>
      actions.set(edit(getState().data, step)),
    ),
    withoutImmer: ep.action((s, step) => ({ ...s, data: edit(s.data, step) }), { immer: false }),
  }
}

const turns = fc.array(fc.nat(5), { maxLength: 4 })

export const programs = fc.record({
  slices: fc.array(fc.record({ data: shape, derives: fc.boolean() }), {
    minLength: 1,
    maxLength: 2,
  }),
  watched: fc.array(turns, { minLength: 1, maxLength: 4 }),
  hasEnhancer: fc.boolean(),
  steps: fc.array(
    fc.record({
      slice: fc.nat(1),
      route: fc.oneof(fc.constant('draft'), fc.constantFrom(...Object.keys(routes))),
      turns,
      choice: fc.nat(29),
      key: name,
      value: shape,
    }),
    { minLength: 8, maxLength: 20 },
  ),
})
