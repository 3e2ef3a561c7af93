import { ValidationError, createScope, createStore, model, persist, validate } from 'duetto'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { memoryStorage, open, saved } from '../../../../test/persistence/support.js'

const base = model('user', {
  name: 'Ada',
  pets: [{ age: 1 }],
  born: new Date(0),
  roles: new Set(['a']),
})
  .computed({ petCount: (s) => s.pets.length })
  .actions({
    adopt(s, age: number) {
      s.name = ''
      s.pets.push({ age })
      s.name = 'Ada with pets'
    },
  })

describe.each([
  {
    library: 'zod',
    schema: z.strictObject({
      name: z.string().min(1).toUpperCase(),
      pets: z.array(z.object({ age: z.number().min(0, 'too young') })),
      born: z.date(),
      roles: z.set(z.string()),
    }),
    asyncSchema: z.object({ name: z.string().refine(async () => true) }),
  },
  {
    library: 'valibot',
    schema: v.strictObject({
      name: v.pipe(v.string(), v.minLength(1), v.toUpperCase()),
      pets: v.array(v.object({ age: v.pipe(v.number(), v.minValue(0, 'too young')) })),
      born: v.date(),
      roles: v.set(v.string()),
    }),
    asyncSchema: v.objectAsync({ name: v.string() }),
  },
])('$library', ({ schema, asyncSchema }) => {
  const user = base.with(validate(schema))

  test('judges only the end of an action, without computed values, and transforms nothing', () => {
    const store = createStore(user)
    store.actions.adopt(2)
    expect(store.state).toMatchObject({ name: 'Ada with pets', petCount: 2 })
  })

  test('invalid state rolls back, with the issues on the error', () => {
    const store = createStore(user)
    const [before, subscriber] = [store.snapshot(), vi.fn()]
    store.subscribe(subscriber)
    const adopt = () => store.actions.adopt(-1)
    expect(adopt).toThrow(ValidationError)
    expect(adopt).toThrow('[user] The state would be invalid (pets.1.age: too young)')
    expect(adopt).toThrow(
      expect.objectContaining({ issues: [expect.objectContaining({ message: 'too young' })] }),
    )
    expect(store.snapshot()).toBe(before)
    expect(subscriber).not.toHaveBeenCalled()
  })

  test("guards a mounted, provided model against its parent's actions", () => {
    const app = model('app', { edits: 0 })
      .mount({ user })
      .actions({ blank: (s) => void (s.edits++, (s.user.name = '')) })
    const store = createScope([app]).get(app)
    expect(() => store.actions.blank()).toThrow(/^\[user\].*name:/)
    expect(store.state.edits).toBe(0)
  })

  test('invalid saved state counts as damaged', () => {
    const storage = memoryStorage({ k: saved({ name: 7 }) })
    const { store, errors } = open(user.with(persist({ key: 'k', storage })))
    expect([store.state.name, storage.writes]).toEqual(['Ada', ['k.damaged']])
    expect(errors[0]!.cause).toBeInstanceOf(ValidationError)
  })

  test('an async schema is refused, and nothing is committed', () => {
    const store = createStore(base.with(validate(asyncSchema)))
    expect(() => store.actions.setName('Bo')).toThrow(/\[user\].*async schema.*thunk/)
    expect(store.state.name).toBe('Ada')
  })
})

test('a model can have several schemas', () => {
  const { actions } = createStore(
    base
      .with(validate(z.object({ name: z.string().min(2, 'short') })))
      .with(validate(v.object({ name: v.pipe(v.string(), v.maxLength(3, 'long')) }))),
  )
  expect(() => actions.setName('A')).toThrow('short')
  expect(() => actions.setName('Adam')).toThrow('long')
})

test('what is no Standard Schema is refused', () => {
  expect(() => createStore(base.with(validate({ name: z.string() } as never)))).toThrow(
    '[user] validate() needs a Standard Schema',
  )
})
