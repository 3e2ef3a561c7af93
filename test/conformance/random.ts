import { batch, createStore, derive, inject, model, pipeline } from 'duetto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Driver } from './driver.js'
import { journal } from './effects.js'

// Each stage reads one input, which picks the second that it reads. The inputs are two props, two
// state keys and the derived fields before it.

const digit = fc.nat(2)
const stageSpec = fc.record({
  isEffect: fc.boolean(),
  reads: fc.tuple(fc.nat(), fc.nat(), fc.nat()),
})
const change = fc.tuple(fc.boolean(), digit, digit)
const pair = model('pair', { x: 0, y: 0 })

function evaluate(reads, inputs, read) {
  const [first, second, third] = reads.map((index) => inputs[index % inputs.length])
  const chooser = read(first)
  return (chooser + read(chooser ? second : third)) % 3
}

function toStages(specs) {
  const inputs = ['p', 'q', 'x', 'y']
  return specs.map(({ isEffect, reads }, index) => {
    const [name, before] = [`s${index}:`, [...inputs]]
    if (!isEffect) inputs.push(name)
    return { name, isEffect, compute: (read) => evaluate(reads, before, read) }
  })
}

/** The same stages on plain values: what the view must show, and the effects must log. */
function reference(stages) {
  const { note, take } = journal()
  const last = new Map()
  return (inputs) => {
    const values = { ...inputs }
    const derived = stages.filter(({ isEffect }) => !isEffect)
    for (const { name, compute } of derived) values[name] = compute((key) => values[key])
    const isDue = ({ name }) =>
      last.get(name)?.seen.some(([key, was]) => values[key] !== was) ?? true
    const due = stages.filter((stage) => stage.isEffect && isDue(stage))
    for (const { name } of due) last.get(name)?.cleanup()
    for (const { name, compute } of due) {
      const seen = []
      const value = compute((key) => (seen.push([key, values[key]]), values[key]))
      last.set(name, { seen, cleanup: note(name, value) })
    }
    return [derived.map(({ name }) => values[name]).join(), take()]
  }
}

export function randomCases({ act, mount }: Driver): void {
  function agree(specs, changes) {
    const stages = toStages(specs)
    const store = createStore(pair)
    const { logged, take } = journal()
    const reader = (a) => (key) =>
      'pq'.includes(key) ? a.props[key] : 'xy'.includes(key) ? a.pair.state[key] : a[key]
    const logic = stages.reduce(
      (chain, { name, isEffect, compute }) =>
        chain.with((isEffect ? logged : derive)(name, (a) => compute(reader(a)))),
      pipeline().with(inject('pair', store)),
    )
    const show = (a) => stages.flatMap(({ name, isEffect }) => (isEffect ? [] : a[name]))
    let props = { p: 0, q: 0 }
    const view = mount(logic, { props, show })
    const expected = reference(stages)
    const compare = () =>
      expect([view.text(), take()]).toEqual(expected({ ...props, ...store.snapshot() }))
    compare()
    for (const [isProps, first, second] of changes) {
      if (isProps) view.setProps((props = { p: first, q: second }))
      else act(() => batch(() => (store.actions.setX(first), store.actions.setY(second))))
      compare()
    }
    view.unmount()
  }

  test('values, effects and cleanups agree with a plain reference', () => {
    const lists = { minLength: 1, maxLength: 10, size: 'max' }
    fc.assert(fc.property(fc.array(stageSpec, lists), fc.array(change, lists), agree), {
      seed: 7,
      numRuns: 150,
    })
  })
}
