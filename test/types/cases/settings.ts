import { createStore, persist, settings, settingsLayout } from 'duetto'
import { useField } from 'duetto/react'
import { typeOf } from '../expect.js'
import schema from '../settings.json' with { type: 'json' }

const deck = settings(schema).with(persist({ key: 'deck', omit: ['recentDecks'] }))
const imported = createStore(deck)
typeOf(imported.state.fontSize).is<number>()
typeOf(imported.state.autoplayToggle).is<boolean>()
typeOf(imported.state.captionLanguage).is<'en' | 'es' | 'pa'>()
imported.actions.setAutoplayDelay((delay) => delay + 1)
imported.actions.setRecentDecks(['intro'])
// @ts-expect-error not an option
imported.actions.setCaptionLanguage('fr')
// @ts-expect-error keys are camel-cased
imported.state['font-size']

for (const setting of settingsLayout(schema)[0]!.subcategories[0]!.settings) {
  useField(deck, setting.stateKey)
  typeOf(setting.min).is<number | undefined>()
  typeOf(setting.hidden).is<unknown>()
}

const { state, actions } = createStore(
  settings({
    categories: { look: { title: 'Look', type: 'dropdown', settings: ['color-theme'] } },
    settings: {
      'color-theme': { title: '', options: { day: 'Day', night: 'Night' }, initialValue: 'day' },
      'max-frame-rate': {
        title: '',
        type: 'dropdown',
        options: { 30: '', 60: '' },
        initialValue: 30,
      },
      muted: { title: '', type: 'switch', initialValue: false },
      volume: { title: '', type: 'range', min: 0, max: 9, step: 1, initialValue: 5 },
      font: { title: '', type: 'combo', options: { serif: '' }, initialValue: 'serif' },
      side: { title: '', initialValue: 'left' as 'left' | 'right' },
      recent: { title: '', initialValue: [] as string[] },
      window: { title: '', initialValue: { size: [800, 600], docked: true } },
    },
  }),
)
typeOf(state.colorTheme).is<'day' | 'night'>()
typeOf(state.maxFrameRate).is<30 | 60>()
typeOf(state.muted).is<boolean>()
typeOf(state.volume).is<number>()
typeOf(state.font).is<string>()
typeOf(state.side).is<'left' | 'right'>()
typeOf(state.recent[0]).is<string | undefined>()
actions.setWindow({ size: [1, 2], docked: false })

// @ts-expect-error a setting needs its initial value
settings({ settings: { muted: { title: 'Muted' } } })
