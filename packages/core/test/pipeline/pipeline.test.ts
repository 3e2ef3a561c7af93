import {
  DuettoError,
  components,
  createScope,
  createStore,
  defaultProps,
  derive,
  effect,
  handlers,
  inject,
  lifecycle,
  local,
  mapProps,
  pipeline,
  register,
  run,
} from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { countSurvivors } from '../../../../test/support/gc.js'
import { counter } from '../../../../test/support/shop.js'
import { Locale, translation } from '../../../../test/support/translation.js'

const price = pipeline('Price')
  .with(defaultProps({ currency: 'EUR' }))
  .with(inject('counter', counter))
  .with(derive('label', (a) => `${a.counter.state.count} ${a.props.currency}`))
  .with(handlers({ add: (a, n) => a.counter.actions.setCount(a.counter.state.count + n) }))

describe('building', () => {
  test('force replaces in place, and the original is untouched', () => {
    const original = pipeline()
      .with(derive('size', () => 'large'))
      .with(derive('kind', (a) => typeof a.size))
    const forced = original.force(derive('size', () => 3))
    expect({ ...run(forced).args }).toMatchObject({ size: 3, kind: 'number' })
    expect({ ...run(original).args }).toMatchObject({ size: 'large', kind: 'string' })
  })

  test('a store can stand in for an injected model, and the replaced stage never runs', () => {
    const store = createStore(counter, { state: { count: 7 } })
    expect(run(price.with(inject('counter', store))).args.label).toBe('7 EUR')
  })

  test('lifecycle takes a value or a function, which runs once', () => {
    const code = vi.fn((a) => a.props.n)
    const running = run(pipeline().with(lifecycle(code)), { props: { n: 1 } })
    running.setProps({ n: 2 })
    expect([running.args.lifecycle, code.mock.calls.length]).toEqual([1, 1])
    expect(run(pipeline().with(lifecycle({ id: 3 }))).args.lifecycle).toEqual({ id: 3 })
  })

  test('a custom stage may be an instance that uses `this`', () => {
    class Constant {
      field = 'answer'
      value = 42
      provide() {
        return this.value
      }
    }
    expect(run(pipeline().with(new Constant())).args.answer).toBe(42)
  })

  test('a stage made from a built-in one may change its field', () => {
    const renamed = { ...derive('a', () => 1), field: 'b' }
    expect(run(pipeline().with(renamed)).args.b).toBe(1)
  })

  test('register adds methods, to earlier pipelines too', () => {
    const earlier = pipeline()
    register({ translation })
    const scope = createScope([Locale])
    const logic = earlier.withTranslation({ en: 'Hello' })
    expect(run(logic, { scope }).args.t).toBe('Hello')
    expect(run(logic.forceTranslation({ en: 5 }), { scope }).args.t).toBe(5)
  })

  test.each([
    [{ broken: 1 }, '"broken" must be a function'],
    [{ displayName: translation }, '.withDisplayName() is taken'],
  ])('register refuses %o, and adds nothing', (factories, message) => {
    expect(() => register({ fine: translation, ...factories })).toThrow(message)
    expect(pipeline().withFine).toBeUndefined()
  })
})

describe('misuse names the pipeline', () => {
  test.each([
    ['nothing', undefined, 'Check its import'],
    ['a factory', derive, 'Call the factory'],
    ['no field', { provide() {} }, 'needs a name for its field'],
    ['no provide', { field: 'a' }, '"a" has no provide'],
    ['a custom props stage', { field: 'props', provide() {} }, 'Only defaultProps and mapProps'],
    ['a derive for the props', derive('props', () => ({})), 'Only defaultProps and mapProps'],
    ['a derive over handlers', derive('handlers', () => ({})), '"handlers" merges by key'],
    ['derive with a value', derive('a', 1), 'Write derive(field, (args) => value)'],
    ['derive with no field', derive(() => 1), 'needs a name for its field'],
    ['effect with nothing', effect('a'), 'Write effect(field'],
    ['inject with nothing', inject('a', undefined), 'needs a model, a service or a store'],
    ['local with a store', local('a', createStore(counter)), 'needs a model'],
    ['local with a plain input', local('a', counter, 1), 'local(field, model, (args) => input)'],
    ['handlers with a value', handlers({ a: 1 }), 'needs an object of functions'],
    ['components with nothing', components(), 'needs an object or a function'],
    ['defaultProps with text', defaultProps('a'), 'needs an object or a function'],
    ['mapProps with an object', mapProps({}), 'Write mapProps((outer) => inner)'],
  ])('%s', (_, stage, fix) => {
    for (const add of [price.with, price.force]) {
      expect(() => add(stage)).toThrow(DuettoError)
      expect(() => add(stage)).toThrow(/^\[Price\]/)
      expect(() => add(stage)).toThrow(fix)
    }
  })

  test('an unknown field lists the known ones', () => {
    expect(() => price.stage('lable')).toThrow(
      '[Price] There is no field "lable". Use one of: props, counter, label, handlers.',
    )
  })

  test('the arguments and the props are read-only', () => {
    const { args } = run(price, { scope: createScope([counter]) })
    expect(() => (args.label = '')).toThrow('[Price] "label" is read-only')
    expect(() => delete args.label).toThrow('[Price] "label" is read-only')
    expect(() => (args.props.currency = '')).toThrow('"currency" is read-only')
    expect(() => Object.freeze(args)).toThrow(TypeError)
    expect(Object.keys(args)).toEqual(['props', 'counter', 'label', 'handlers'])
  })

  test('what is no pipeline, name or scope is refused', () => {
    expect(() => run({})).toThrow('[run] Expected a pipeline')
    expect(() => pipeline({})).toThrow('A name is a string')
    expect(() => run(price, { scope: {} })).toThrow('Expected a scope')
  })
})

describe('one stage alone', () => {
  test('derive needs only what it reads', () => {
    const args = { props: { currency: 'USD' }, counter: { state: { count: 3 } } }
    expect(price.stage('label')(args)).toBe('3 USD')
  })

  test('handlers call the stand-ins', () => {
    const setCount = vi.fn()
    price
      .stage('handlers')({ counter: { state: { count: 3 }, actions: { setCount } } })
      .add(2)
    expect(setCount).toHaveBeenCalledWith(5)
  })

  test('one handler calls another, or its stand-in', () => {
    const alone = pipeline()
      .with(handlers({ inner: () => 'real' }))
      .with(handlers({ outer: (a) => a.handlers.inner() }))
      .stage('handlers')
    expect(alone().outer()).toBe('real')
    expect(alone({ handlers: { inner: () => 'fake' } }).outer()).toBe('fake')
  })

  test('props runs the whole stack', () => {
    const mapped = price.with(mapProps(({ cents }) => ({ amount: cents / 100 })))
    expect(mapped.stage('props')({ props: { cents: 50 } })).toEqual({
      amount: 0.5,
      currency: 'EUR',
    })
    expect(pipeline().stage('props')({ props: { a: 1 } })).toEqual({ a: 1 })
  })

  test('an effect runs, and gives its cleanup', () => {
    const log = []
    const logic = pipeline().with(effect('log', (a) => (log.push(a.props.id), () => log.push(0))))
    logic.stage('log')({ props: { id: 1 } })()
    expect(log).toEqual([1, 0])
  })

  test('inject, local and custom stages use the scope', () => {
    const scope = createScope([counter, Locale])
    const logic = price.with(translation({ en: 'Hello' })).with(local('own', counter))
    expect(logic.stage('counter')({}, { scope })).toBe(scope.get(counter))
    expect(logic.stage('t')({}, { scope })).toBe('Hello')
    expect(logic.stage('own')().state.count).toBe(0)
  })
})

describe('run', () => {
  const failing = pipeline('Failing')
    .with(inject('counter', counter))
    .with(effect('parse', (a) => JSON.parse(a.props.text + a.counter.state.text)))

  test('an error of an effect goes to the caller, or else to the scope', () => {
    const onError = vi.fn()
    const scope = createScope([counter], { onError })
    const running = run(failing, { scope, props: { text: '1' } })
    expect(() => running.setProps({ text: '{' })).toThrow(SyntaxError)
    running.setProps({ text: '1' })
    expect(onError).not.toHaveBeenCalled()
    scope.get(counter).actions.setText('}')
    expect(onError.mock.calls).toEqual([
      [expect.any(SyntaxError), { model: 'Failing', source: 'effect' }],
    ])
  })

  test('after an effect has thrown, those that it made due still run', () => {
    const seen = []
    const scope = createScope([counter])
    const logic = pipeline()
      .with(inject('counter', counter))
      .with(effect('watch', (a) => void seen.push(a.counter.state.count)))
      .with(effect('fail', (a) => a.props.go && (a.counter.actions.increment(), JSON.parse('{'))))
    const running = run(logic, { scope })
    expect(() => running.setProps({ go: true })).toThrow(SyntaxError)
    expect(seen).toEqual([0, 1])
  })

  test('a change to the object that was passed as props has no effect', () => {
    const props = { n: 1 }
    const { args } = run(pipeline(), { props })
    props.n = 2
    expect(args.props.n).toBe(1)
  })

  test('dispose may be called twice, or by an effect, and cleans up once', () => {
    const cleanup = vi.fn()
    const logic = pipeline().with(effect('end', (a) => (a.props.end && running.dispose(), cleanup)))
    const running = run(logic)
    running.setProps({ end: true })
    running.dispose()
    expect(cleanup).toHaveBeenCalledTimes(2)
  })

  test('a store keeps no disposed instance alive', async () => {
    const scope = createScope([counter])
    const logic = price.with(effect('read', (a) => void a.label))
    const references = Array.from({ length: 20 }, () => {
      const running = run(logic, { scope })
      running.dispose()
      return new WeakRef(running.args.handlers)
    })
    expect(await countSurvivors(references)).toBeLessThan(2)
    scope.dispose()
  })
})
