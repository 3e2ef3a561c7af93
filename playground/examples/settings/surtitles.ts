import { persist, settings, settingsLayout } from 'duetto'
import schema from './schema.json' with { type: 'json' }

const lines = {
  it: 'Là ci darem la mano',
  en: 'There we will join hands',
  fr: 'Là, nous nous donnerons la main',
}

// Keys and types come from the JSON. A value outside the
// schema is refused, so `change` can take anything.
export const surtitles = settings(schema, 'surtitles')
  .computed({ line: (s) => lines[s.language] })
  .actions({
    change: (_, key: string, value: unknown) => ({ [key]: value }),
  })
  .with(persist({ key: 'duetto.surtitles' }))

export const layout = settingsLayout(schema)
export type Setting = (typeof layout)[0]['settings'][0]
