import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createStore, DuettoError, model, persist, settings, settingsLayout } from 'duetto'
import { fileStorage } from 'duetto/node'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import schema from './fixtures/settings.json' with { type: 'json' }

const defaults = {
  fontSize: 1.2,
  captionLanguage: 'en',
  autoplayToggle: false,
  autoplayDelay: 10,
  recentDecks: [],
}

describe('the model', () => {
  test('has a camel-cased key and a setter for each setting', () => {
    const store = createStore(settings(schema))
    expect([store.name, settings(schema, 'deck').name]).toEqual(['settings', 'deck'])
    expect(store.snapshot()).toEqual(defaults)
    store.actions.setAutoplayDelay((delay) => delay + 1)
    store.actions.setCaptionLanguage('pa')
    store.actions.setRecentDecks(['anything', 1])
    expect(store.state).toMatchObject({ autoplayDelay: 11, captionLanguage: 'pa' })
    expect(schema.settings['recent-decks'].initialValue).toEqual([])
  })

  test.each([
    ['setFontSize', 3.1, /"font-size".*from 0.5 to 3 in steps of 0.1, not 3.1/],
    ['setFontSize', 0.4, /not 0.4/],
    ['setFontSize', 1.25, /not 1.25/],
    ['setFontSize', 1.2001, /not 1.2001/],
    ['setFontSize', NaN, /not NaN/],
    ['setFontSize', '1.2', /not "1.2"/],
    ['setAutoplayDelay', (delay: number) => delay + 11, /not 21/],
    ['setAutoplayToggle', 1, /"autoplay-toggle".*true or false, not 1/],
    ['setCaptionLanguage', 'fr', /one of "en", "es", "pa", not "fr"/],
    ['setCaptionLanguage', 'toString', /not "toString"/],
    ['setCaptionLanguage', ['en'], /not a list/],
  ] as const)('%s refuses %s', (setter, value, message) => {
    const store = createStore(settings(schema))
    expect(() => store.actions[setter](value as never)).toThrow(message)
    expect(store.snapshot()).toEqual(defaults)
  })

  test('allows for the drift of decimal steps, up to both ends', () => {
    const { state, actions } = createStore(settings(schema))
    for (let step = 0; step < 18; step++) actions.setFontSize((size) => size + 0.1)
    expect(state.fontSize).toBeGreaterThan(3)
    expect(state.fontSize).toBeCloseTo(3)
    for (let step = 0; step < 25; step++) actions.setFontSize((size) => size - 0.1)
    expect(state.fontSize).toBeCloseTo(0.5)
  })

  test('holds the schema against update() and the state option too', () => {
    const store = createStore(settings(schema))
    expect(() => store.update(() => ({ autoplayDelay: 0 }))).toThrow(/"autoplay-delay"/)
    expect(() => createStore(settings(schema), { state: { fontSize: 9 } })).toThrow(/"font-size"/)
  })

  test('takes a literal with no categories, numeric options and a range with no step', () => {
    const { state, actions } = createStore(
      settings({
        settings: {
          fps: {
            title: 'Rate',
            type: 'dropdown',
            options: { 30: 'Low', 60: 'High' },
            initialValue: 30,
          },
          'gain-2': { title: 'Gain', type: 'range', min: 0, max: 1, initialValue: 0 },
          tint: { title: 'Tint', type: 'color', max: 0, initialValue: 'red' },
        },
      }),
    )
    actions.setFps(60)
    actions.setGain2(0.123)
    actions.setTint('blue')
    expect({ ...state }).toEqual({ fps: 60, gain2: 0.123, tint: 'blue' })
    expect(() => actions.setFps('60' as never)).toThrow(/one of 30, 60, not "60"/)
  })
})

describe('the layout', () => {
  test('is the category tree in order, with types resolved and attributes kept', () => {
    const [slides, ...others] = settingsLayout(schema)
    expect(others).toEqual([])
    expect(slides).toMatchObject({ key: 'slides', title: 'Slides', type: 'title', settings: [] })
    const rows = slides!.subcategories.map(({ key, settings }) => [
      key,
      settings.map(({ stateKey, type }) => `${stateKey}: ${type}`),
    ])
    expect(rows).toEqual([
      ['text', ['fontSize: range', 'captionLanguage: dropdown']],
      ['autoplay', ['autoplayToggle: switch', 'autoplayDelay: range']],
    ])
    expect(slides!.subcategories[1]!.settings[1]).toEqual({
      ...schema.settings['autoplay-delay'],
      key: 'autoplay-delay',
      stateKey: 'autoplayDelay',
    })
  })

  test('a type comes down through categories that have none', () => {
    const nested = {
      categories: {
        inner: { title: 'Inner', settings: ['on'], icon: 'bolt' },
        outer: { title: 'Outer', type: 'switch', subcategories: ['inner'] },
      },
      settings: { on: { title: 'On', initialValue: true, badge: 'new' } },
    }
    expect(settingsLayout(nested)).toMatchObject([
      { subcategories: [{ icon: 'bolt', settings: [{ type: 'switch', badge: 'new' }] }] },
    ])
    expect(() => createStore(settings(nested)).actions.setOn(0 as never)).toThrow(/true or false/)
  })
})

test.each([
  ['settings', undefined, 'settings must be an object'],
  ['categories', [], 'categories must be an object'],
  ['settings.font-size', 1, 'settings.font-size must be an object'],
  ['settings.font-size.title', undefined, 'settings.font-size.title must be a string'],
  ['settings.font-size.type', 3, 'settings.font-size.type must be a string'],
  ['settings.font-size.min', undefined, 'settings.font-size.min must be a number'],
  ['settings.font-size.max', 0, 'settings.font-size.max must be a number of at least 0.5'],
  ['settings.font-size.step', 0, 'settings.font-size.step must be a number above 0'],
  ['settings.font-size.initialValue', 9, 'settings.font-size.initialValue must be a number from'],
  ['settings.recent-decks.initialValue', undefined, 'recent-decks.initialValue is missing'],
  ['settings.caption-language.options', {}, 'settings.caption-language.options must map'],
  ['settings.fontSize', { title: '', initialValue: 1 }, 'same state key as "font-size"'],
  ['settings.two words', { title: '', initialValue: 1 }, 'two words needs a kebab-case key'],
  ['categories.text.settings', 'font-size', 'categories.text.settings must be a list'],
  ['categories.text.settings', ['constructor'], 'categories.text.settings[0] names "constructor"'],
  ['categories.text.subcategories', ['gone'], 'categories.text.subcategories[0] names "gone"'],
  ['categories.text.subcategories', ['slides'], 'makes a cycle, slides → text → slides'],
  ['categories.autoplay.settings', ['font-size'], 'settings.font-size.type differs'],
])('a schema whose %s is %j is refused by path', (path, value, message) => {
  const faulty = structuredClone(schema)
  const keys = path.split('.')
  const last = keys.pop()!
  const parent = keys.reduce((at: object, key) => Reflect.get(at, key), faulty)
  if (value === undefined) Reflect.deleteProperty(parent, last)
  else Reflect.set(parent, last, value)
  for (const read of [settings, settingsLayout]) {
    expect(() => read(faulty)).toThrow(DuettoError)
    expect(() => read(faulty)).toThrow(message)
  }
})

describe('saved to a file', () => {
  async function folder() {
    const directory = await mkdtemp(join(tmpdir(), 'duetto-settings-'))
    onTestFinished(() => rm(directory, { recursive: true }))
    return { storage: fileStorage(directory), file: join(directory, 'deck.json') }
  }

  test('values come back in the next run', async () => {
    const { storage, file } = await folder()
    const saved = settings(schema).with(persist({ key: 'deck', storage }))
    const first = createStore(saved)
    first.actions.setFontSize(2)
    await first.actions.flush()
    first.dispose()
    expect(JSON.parse(await readFile(file, 'utf8')).state).toEqual({ ...defaults, fontSize: 2 })

    const second = createStore(saved)
    await second.settled()
    expect(second.state.fontSize).toBe(2)
  })

  const edited = { fontSize: 7, captionLanguage: 'fr', autoplayDelay: 3 }

  test('each value that is no longer valid falls back alone, and is reported', async () => {
    const { storage, file } = await folder()
    await writeFile(file, JSON.stringify({ format: 1, version: 0, state: edited }))
    const onError = vi.fn()
    const store = createStore(settings(schema).with(persist({ key: 'deck', storage })), { onError })
    await store.settled()
    expect(store.snapshot()).toEqual({ ...defaults, autoplayDelay: 3 })
    expect(onError.mock.calls.map(([error]) => error.message)).toEqual([
      expect.stringMatching(/"font-size".*not 7.*default/),
      expect.stringMatching(/"caption-language".*not "fr".*default/),
    ])
  })

  test('the same holds when the settings are mounted in a saved model', async () => {
    const { storage, file } = await folder()
    await writeFile(file, JSON.stringify({ format: 1, version: 0, state: { deck: edited } }))
    const app = model('app', {}).mount({ deck: settings(schema) })
    const onError = vi.fn()
    const store = createStore(app.with(persist({ key: 'deck', storage })), { onError })
    await store.settled()
    expect(store.snapshot().deck).toEqual({ ...defaults, autoplayDelay: 3 })
    expect(onError).toHaveBeenCalledTimes(2)
  })
})
