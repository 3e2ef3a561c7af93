import {
  ValidationError,
  createStore,
  model,
  optimistic,
  persist,
  undoable,
  validate,
} from 'duetto'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { memoryStorage, saved } from '../../../../test/persistence/support.js'
import { send, start } from './optimistic-support.js'

const empty = model('form', { name: '', age: 0 })

describe.each([
  ['zod', z.object({ name: z.string().min(1), age: z.number().min(0) })],
  [
    'valibot',
    v.object({ name: v.pipe(v.string(), v.minLength(1)), age: v.pipe(v.number(), v.minValue(0)) }),
  ],
])('a form that starts invalid, by %s', (_, schema) => {
  const form = empty.with(validate(schema))

  test('blocks no action that leaves it as it is', () => {
    const store = createStore(model('app', { open: false }).mount({ form }))
    store.actions.setOpen(true)
    store.update((s) => ({ open: false, form: { ...s.form } }))
    store.actions.form.setName('')
    expect(() => store.actions.form.setAge(1)).toThrow(ValidationError)
  })

  test('can be reset, whole or by key, but not emptied by an action', () => {
    const store = createStore(form)
    store.update(() => ({ name: 'Ada', age: 36 }))
    expect(() => store.update(() => ({ name: '', age: 0 }))).toThrow(ValidationError)
    store.reset('name')
    expect(store.snapshot()).toEqual({ name: '', age: 36 })
    store.reset()
    expect(store.snapshot()).toEqual({ name: '', age: 0 })
  })

  test('can be returned to by undo and by a withdrawal', async () => {
    const { store, errors } = start(form.with(undoable()).with(optimistic()))
    const { actions, state } = store
    actions.setName('Ada')
    actions.undo()
    await send(actions, () => actions.setName('Bo')).fail()
    expect([state.name, errors]).toEqual(['', []])
  })

  test.each([
    [36, 36, 0],
    [-1, 0, 1],
  ])('saved after a reset with the age %i, loads as %i', async (age, loaded, errorCount) => {
    const storage = memoryStorage({ k: saved({ name: '', age }) })
    const { store, errors } = start(form.with(persist({ key: 'k', storage })))
    await store.settled()
    expect([store.state.age, errors.length]).toEqual([loaded, errorCount])
  })
})

test("a mounted schema is not run for another model's actions", () => {
  const rule = vi.fn(() => true)
  const form = empty.with(validate(z.any().refine(rule)))
  const { actions } = createStore(model('app', { open: false }).mount({ form }))
  actions.form.setName('Ada')
  actions.setOpen(true)
  expect(rule).toHaveBeenCalledTimes(1)
})

const fault = new RangeError('the rule is faulty')
const fail = (): never => {
  throw fault
}

test.each([
  ['zod refine', z.object({ name: z.string().refine(fail) })],
  ['zod transform', z.object({ name: z.string().transform(fail) })],
  ['valibot check', v.object({ name: v.pipe(v.string(), v.check(fail)) })],
])('the caller gets the error that a %s throws', (_, schema) => {
  const store = createStore(empty.with(validate(schema)))
  expect(() => store.actions.setName('Ada')).toThrow(fault)
  expect(store.state.name).toBe('')
})
