import { runInNewContext } from 'node:vm'
import { createScope, deserialize, model, opaque, serialize } from 'duetto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectRefusal } from '../support.js'

const roundTrip = (value: unknown) => deserialize<unknown>(serialize(value))

test('plain data stays plain JSON', () => {
  const data = { text: 'é', list: [1.5, null, true], nested: {} }
  expect(serialize(data)).toBe(JSON.stringify(data))
  expect(serialize(data, 2)).toBe(JSON.stringify(data, null, 2))
})

test('any mix of the kept types comes back the same, in text that is safe in a script', () => {
  const awkward = fc.constantFrom(
    '</script>',
    '<!--',
    '-->',
    '\u2028\u2029',
    '\ud800',
    '$type',
    'Date',
  )
  const anything = fc.anything({
    key: fc.oneof(awkward, fc.constantFrom('value', '__proto__')),
    values: [awkward, fc.double(), fc.constantFrom(undefined, null, NaN, -Infinity, -0, true)],
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    maxDepth: 3,
  })
  const property = fc.property(anything, (value) => {
    const text = serialize(value)
    expect(text).not.toMatch(/[<>\u2028\u2029\ud800]/)
    expect(deserialize(text)).toStrictEqual(value)
  })
  fc.assert(property, { seed: 5, numRuns: 1000 })
})

test('a scope travels through text, from a snapshot or from live state', () => {
  const diary = model('diary', { days: new Map([[1, { at: new Date(0), tags: new Set(['a']) }]]) })
  const server = createScope([diary])
  server.get(diary).update((s) => void s.days.get(1)!.tags.add('</script>'))
  const client = createScope([diary], { state: deserialize(serialize(server.snapshot())) })
  expect(client.snapshot()).toEqual(server.snapshot())
  expect(serialize(server.get(diary).state)).toBe(serialize(server.snapshot().diary))
})

test('the built-ins of another realm are kept', () => {
  const code = '({ at: new Date(5), list: [new Map([[1, new Set([2])]])] })'
  expect(roundTrip(runInNewContext(code))).toStrictEqual({
    at: new Date(5),
    list: [new Map([[1, new Set([2])]])],
  })
})

test('a subclass of Date keeps its instant, however it writes itself', () => {
  class Day extends Date {
    override toJSON = () => 'Thursday'
    override toISOString = () => 'Thursday'
  }
  expect(roundTrip(new Day(5))).toStrictEqual(new Date(5))
})

test('an opaque value is written as data, and an instance through its toJSON', () => {
  const shared = opaque({ n: 1 })
  expect(roundTrip([shared, shared, new URL('https://example.com')])).toEqual([
    { n: 1 },
    { n: 1 },
    'https://example.com/',
  ])
})

test('what cannot be kept is refused by its path', () => {
  const loop = { inner: [] as object[] }
  loop.inner.push(loop)
  const deep = Array.from({ length: 5000 }).reduce((inner) => [inner], [])
  expectRefusal(() => serialize({ a: [() => {}] }), 'value.a.0 is a function')
  expectRefusal(() => serialize({ a: Symbol() }), 'value.a is a symbol')
  expectRefusal(() => serialize({ a: /x/ }), /value.a is a RegExp.*toJSON/)
  expectRefusal(() => serialize({ a: new (class Cache extends Map {})() }), 'value.a is a Cache')
  expectRefusal(() => serialize(loop), 'value.inner.0 makes a cycle')
  expectRefusal(() => serialize(deep), 'nested too deep')
})

describe('deserialize', () => {
  const read = ($type: string, value: unknown) => deserialize(JSON.stringify({ $type, value }))

  test.each([
    ['2024-02-29', Date.UTC(2024, 1, 29)],
    ['2026-01-02T03:04Z', Date.UTC(2026, 0, 2, 3, 4)],
    ['2026-01-02T00:04:05+02:00', Date.UTC(2026, 0, 1, 22, 4, 5)],
    ['+275760-09-13T00:00:00.000Z', 8.64e15],
    ['-271821-04-20T00:00:00.000Z', -8.64e15],
    [null, NaN],
  ])('reads the ISO date %s', (text, time) => {
    expect(Number(read('Date', text))).toBe(time)
  })

  test.each<[string, unknown]>([
    ['Date', '1'],
    ['Date', 'room 12'],
    ['Date', '01/02/2026'],
    ['Date', '2026-02-30T00:00:00.000Z'],
    ['Date', '2026-01-02T25:00:00.000Z'],
    ['Date', '2026-01-02T03:04:05'],
    ['Date', 0],
    ['Date', undefined],
    ['Number', '12'],
    ['BigInt', '1.5'],
    ['Set', 'abc'],
    ['Map', [[1]]],
    ['Function', 'alert(1)'],
  ])('refuses a %s of %j, and shows it', (type, value) => {
    expectRefusal(() => read(type, value), `$type "${type}": ${JSON.stringify(value)}.`)
  })

  test('text that is no JSON is a SyntaxError', () => {
    expect(() => deserialize('{"a":')).toThrow(SyntaxError)
  })

  test('__proto__ is an ordinary key', () => {
    const value = deserialize('{"__proto__":{"admin":true}}')
    expect([Object.keys(value), value.admin]).toEqual([['__proto__'], undefined])
  })
})
