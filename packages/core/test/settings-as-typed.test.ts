import { createStore, model, persist, settings, settingsLayout } from 'duetto'
import { describe, expect, test } from 'vitest'
import { memoryStorage, saved } from '../../../test/persistence/support.js'
import schema from './fixtures/settings.json' with { type: 'json' }
import { start } from './plugins/optimistic-support.js'

const defaults = createStore(settings(schema)).snapshot()

describe('a saved setting', () => {
  async function open(storage: ReturnType<typeof memoryStorage>) {
    const opened = start(settings(schema).with(persist({ key: 'k', storage })))
    await opened.store.settled()
    return opened
  }

  test.each([
    [{ 'autoplay-delay': 12 }, { autoplayDelay: 12 }],
    [{ autoplayDelay: 3, Autoplay_Delay: ' 12 ' }, { autoplayDelay: 12 }],
    [{ fontSize: '1.50' }, { fontSize: 1.5 }],
    [{ autoplayToggle: 'TRUE' }, { autoplayToggle: true }],
    [{ captionLanguage: 'ES ' }, { captionLanguage: 'es' }],
  ])('%j is read as %j', async (state, clean) => {
    const { store, errors } = await open(memoryStorage({ k: saved(state) }))
    expect([store.snapshot(), errors]).toEqual([{ ...defaults, ...clean }, []])
  })

  test.each(['1,5', '', '0x2', '2px', '99'])(
    '%j is no font size, and is reported',
    async (text) => {
      const { store, errors } = await open(memoryStorage({ k: saved({ 'font-size': text }) }))
      expect(store.snapshot()).toEqual(defaults)
      expect(errors.map(String)).toEqual([expect.stringContaining('"font-size"')])
    },
  )

  test('its key in kebab case does not come back over a later edit', async () => {
    const storage = memoryStorage({ k: saved({ 'autoplay-delay': 12 }) })
    const { store } = await open(storage)
    store.actions.setAutoplayDelay(5)
    await store.actions.flush()
    store.dispose()
    expect((await open(storage)).store.state.autoplayDelay).toBe(5)
  })

  test('is read in a mounted model too', async () => {
    const storage = memoryStorage({ k: saved({ deck: { 'font-size': '2' } }) })
    const app = model('app', {}).mount({ deck: settings(schema) })
    const { store } = start(app.with(persist({ key: 'k', storage })))
    await store.settled()
    expect(store.snapshot().deck).toEqual({ ...defaults, fontSize: 2 })
  })
})

describe('a schema', () => {
  const typed = {
    categories: {
      all: { title: 'All', type: 'Range. ', min: 1, max: 20, subcategories: ['sizes'] },
      sizes: { title: 'Sizes', step: 1, settings: ['gap', 'margin', 'dark', 'reset-all'] },
    },
    settings: {
      gap: { title: 'Gap', initialValue: 2 },
      margin: { title: 'Margin', max: 5, initialValue: 2 },
      dark: { title: 'Dark', type: 'checkbox', initialValue: false },
      'reset-all': { title: 'Reset', type: 'Button' },
    },
  }

  test('guards by types in any spelling, and by the bounds of its categories', () => {
    const { actions, snapshot } = createStore(settings(typed))
    actions.setGap(20)
    expect(() => actions.setGap(1.5)).toThrow('from 1 to 20 in steps of 1')
    expect(() => actions.setMargin(6)).toThrow('from 1 to 5')
    expect(() => actions.setDark('yes' as never)).toThrow('true or false')
    expect(snapshot()).toStrictEqual({ gap: 20, margin: 2, dark: false })
  })

  test('has them in its layout, with its buttons', () => {
    expect(settingsLayout(typed)[0]!.subcategories[0]!.settings).toMatchObject([
      { type: 'range', min: 1, max: 20, step: 1 },
      { max: 5 },
      { type: 'switch' },
      { key: 'reset-all', type: 'button' },
    ])
  })

  test.each([
    [{ initialValue: 1 }, 'settings.gap.title must be a string, but is missing'],
    [{ title: '', initialValue: 1, Type: 'range' }, 'settings.gap.Type is misspelt. Write "type"'],
    [{ title: '', initial_value: 1 }, 'initial_value is misspelt. Write "initialValue"'],
  ])('with the setting %j is refused by its cause', (gap, message) => {
    expect(() => settings({ settings: { gap } } as never)).toThrow(message)
  })
})
