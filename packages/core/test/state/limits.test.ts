import { describe, expect, test } from 'vitest'
import { make } from './support.js'

describe('limits', () => {
  const nest = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 0)

  test('a cycle is refused with its path', () => {
    const store = make({ a: { b: {} }, c: { d: 1 } })
    const before = store.snapshot()
    const cycle = { list: [] }
    cycle.list.push(cycle)
    expect(() => store.actions.setA(cycle)).toThrow('[demo] state.a.list.0 makes a cycle')
    expect(() => make({ cycle })).toThrow('state.cycle.list.0 makes a cycle')
    const tie = (s) => {
      s.moved = s.c
      delete s.c
      s.a.b.up = s.a
    }
    expect(() => store.update(tie)).toThrow(/state\.a\.b\.up.* makes a cycle/)
    expect(store.snapshot()).toBe(before)
    store.update((s) => void s.c.d++)
    expect(store.snapshot().c.d).toBe(2)
  })

  test('nesting stops at 500, whether it is assigned or moved', () => {
    const store = make({ deep: nest(500), box: {} })
    expect(store.snapshot().deep).toEqual(nest(500))
    expect(() => store.actions.setDeep(nest(100_000))).toThrow(
      /state\.deep\.inner.*deeper than 500/,
    )
    const move = (s) => {
      s.box.deep = s.deep
      s.deep = 0
    }
    expect(() => store.update(move)).toThrow(/deeper than 500/)
  })

  test.each(['01', '', ' 1', '-0'])('%j is no array index', (key) => {
    expect(make({ list: ['a', 'b'] }).state.list[key]).toBeUndefined()
  })

  test('__proto__ and constructor are ordinary keys', () => {
    const store = make({ groups: {}, parsed: JSON.parse('{"__proto__":{"x":1}}') })
    store.update((s) => {
      for (const key of ['__proto__', 'constructor']) (s.groups[key] ??= []).push(key)
      s.parsed.__proto__.x++
    })
    expect(JSON.stringify(store.snapshot())).toBe(
      '{"groups":{"__proto__":["__proto__"],"constructor":["constructor"]},"parsed":{"__proto__":{"x":2}}}',
    )
    expect({}.x).toBeUndefined()
  })
})
