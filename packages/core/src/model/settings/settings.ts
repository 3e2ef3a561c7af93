import { DuettoError } from '../../errors.js'
import { model } from '../model.js'
import type { Model } from '../types/index.js'
import { readTyped, show } from './rules.js'
import { SchemaReader, foldName, type Entry } from './schema.js'
import type { KeyOf, LayoutCategory, SettingsSchema, SettingsState } from './types.js'

type Values = Record<string, unknown>

/** Says what is wrong with a setting's value, if anything is. */
function faultOf({ setting: { key, stateKey }, rule }: Entry, values: Values): string | undefined {
  if (!rule || rule.accepts(values[stateKey])) return undefined
  return `The setting "${key}" (${stateKey}) must be ${rule.expected}, not ${show(values[stateKey])}.`
}

/** Moves each saved key such as `line-gap` to the setting that it means. */
function respell(draft: Values, entries: Entry[], isOwn: (key: string) => boolean): void {
  for (const key of Object.keys(draft).filter((each) => !isOwn(each))) {
    const meant = entries.filter(({ setting }) => foldName(setting.key) === foldName(key))
    if (meant.length !== 1) continue
    // Only a person writes such a key, so it is newer than any that the app saved beside it.
    draft[meant[0]!.setting.stateKey] = draft[key]
    delete draft[key]
  }
}

/**
 * Makes a model of a settings schema: a literal, or an imported JSON file. `font-size` becomes
 * `state.fontSize` and `actions.setFontSize`, which refuses a value outside the schema.
 *
 * @example
 * const preferences = settings({
 *   settings: { 'dark-mode': { title: 'Dark mode', type: 'switch', initialValue: false } },
 * }).with(persist({ key: 'preferences' }))
 */
export function settings<const Schema extends SettingsSchema>(
  schema: Schema,
  name?: string,
): Model<SettingsState<Schema>>
export function settings(schema: SettingsSchema, name = 'settings'): unknown {
  // A button has no value, so it is only in the layout.
  const entries = new SchemaReader(schema, name).entries.filter(
    ({ setting }) => 'initialValue' in setting,
  )
  const initial: Values = Object.fromEntries(
    entries.map(({ setting }) => [setting.stateKey, setting.initialValue]),
  )

  const check = (values: Values): void => {
    for (const entry of entries) {
      const fault = faultOf(entry, values)
      if (fault) throw new DuettoError(name, fault)
    }
  }

  return (
    model(name, initial)
      .check(check)
      // A bad `state` option would otherwise surface later, and block every other setter.
      .setup('settings', (host) => check(host.state))
      .repair((draft, report) => {
        respell(draft, entries, (key) => Object.hasOwn(initial, key))
        for (const entry of entries) {
          const { stateKey, initialValue } = entry.setting
          const value = readTyped(draft[stateKey], entry.setting)
          if (!Object.is(value, draft[stateKey])) draft[stateKey] = value
          const fault = faultOf(entry, draft)
          if (!fault) continue
          draft[stateKey] = initialValue
          report(new DuettoError(name, `${fault} The saved value gave way to the default.`))
        }
      })
  )
}

/**
 * The categories of a settings schema as a tree, in order and with each type resolved, ready to
 * render. A setting that no category lists is left out.
 */
export function settingsLayout<const Schema extends SettingsSchema>(
  schema: Schema,
): LayoutCategory<KeyOf<Schema>>[]
export function settingsLayout(schema: SettingsSchema): unknown {
  return new SchemaReader(schema, 'settings').layout
}
