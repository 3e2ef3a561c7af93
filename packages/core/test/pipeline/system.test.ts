import { createSystem, merge } from 'duetto'
import { describe, expect, test } from 'vitest'

const System = createSystem((applyProps) => (props) => applyProps(props))

describe('createSystem', () => {
  test('functions run the last added first', () => {
    const add = ({ a, b, ...rest }) => ({ ...rest, value: a + b })
    const multiply = ({ n, value }) => ({ value: value * n })
    expect(System.with(multiply, add)({ a: 10, b: 100, n: 2 })).toEqual({ value: 220 })
    expect(System.with(multiply).with(add, { n: 3 })({ a: 1, b: 1 })).toEqual({ value: 6 })
  })

  test('a function that returns nothing leaves the props as they are', () => {
    const props = { a: 1 }
    expect(System.with(() => {})(props)).toBe(props)
    expect(System()).toEqual({})
  })

  test('defaults merge deeply, a passed prop wins whole, and the original is untouched', () => {
    const Base = System.with({ style: { color: 'red', margin: 0 }, size: 1 })
    const Blue = Base.with({ style: { color: 'blue' } })
    expect(Blue({ size: undefined })).toEqual({ style: { color: 'blue', margin: 0 }, size: 1 })
    expect(Blue({ style: {} }).style).toEqual({})
    expect(Base().style.color).toBe('red')
  })

  test('a function sees later defaults, and earlier ones fill its result', () => {
    const Stack = System.with({ early: 1 }, (props) => ({ seen: Object.keys(props) }), { late: 1 })
    expect(Stack()).toEqual({ seen: ['late'], early: 1 })
  })

  test('props with getters stay live', () => {
    let n = 1
    const props = System.with((outer) => ({ ...outer, twice: outer.n * 2 }), { unit: 'g' })({
      get n() {
        return n
      },
    })
    n = 2
    expect({ ...props }).toEqual({ n: 2, twice: 4, unit: 'g' })
  })

  test('helpers are inherited, each bound to its own system', () => {
    const Sized = System.extend((system) => {
      system.large = () => system.with({ size: 'large' })
    }).extend((system) => ({ describe: () => JSON.stringify(system()) }))
    expect(Sized.with({ tone: 'red' }).large().describe()).toBe('{"size":"large","tone":"red"}')
    expect(System.large).toBeUndefined()
  })

  test('a mixin may derive systems at once, and they have its helpers', () => {
    const Variants = System.extend((system) => {
      system.Large = system.with({ size: 'large' })
      system.Red = system.with({ tone: 'red' })
    })
    expect(Variants.Large.Red.Large()).toEqual({ size: 'large', tone: 'red' })
    expect(Variants.Red).toBe(Variants.Red)
  })

  test('a builder that returns the same thing twice is refused, and the first is unharmed', () => {
    let apply
    const shared = (props) => apply(props)
    const Shared = createSystem((applyProps) => ((apply ??= applyProps), shared))
    const { with: before } = Shared
    expect(() => Shared.with({ a: 1 })).toThrow('must return a new function')
    expect(Shared.with).toBe(before)
  })

  test.each([
    [() => createSystem({}), 'Expected a builder'],
    [() => createSystem(() => 1), 'must return a new function'],
    [() => System.with(null), '.with() got'],
    [() => System.extend({}), '.extend() got object'],
    [() => System.with(() => 1)(), 'returned a number'],
  ])('misuse shows the fix: %s', (misuse, message) => {
    expect(misuse).toThrow(message)
  })
})

describe('merge', () => {
  test('is deep for plain objects, and changes no argument', () => {
    const first = { a: { b: { c: 1, d: 1 } }, e: 1 }
    expect(merge(first, undefined, { a: { b: { c: 2 } } }, null)).toEqual({
      a: { b: { c: 2, d: 1 } },
      e: 1,
    })
    expect(first.a.b.c).toBe(1)
  })

  test.each([[[3]], [new Date(0)], [new Map()], [new URL('https://example.com')], [null]])(
    'replaces with %o whole',
    (later) => {
      expect(merge({ a: [1, 2] }, { a: later }).a).toBe(later)
      expect(merge({ a: { b: 1 } }, { a: later }).a).toBe(later)
    },
  )

  test('__proto__ is an ordinary key', () => {
    const merged = merge({}, JSON.parse('{ "__proto__": { "admin": true } }'))
    expect([Object.keys(merged), merged.admin, {}.admin]).toEqual([
      ['__proto__'],
      undefined,
      undefined,
    ])
  })
})
