import { DuettoError } from '../../errors.js'
import { model } from '../model.js'
import type { Model } from '../types/index.js'
import { show } from './rules.js'
import { SchemaReader, type Entry } from './schema.js'
import type { CamelCase, LayoutCategory, SettingsSchema, SettingsState } from './types.js'

type Values = Record<string, unknown>

/** Says what is wrong with a setting's value, if anything is. */
function faultOf({ setting: { key, stateKey }, rule }: Entry, values: Values): string | undefined {
  if (!rule || rule.accepts(values[stateKey])) return undefined
  return `The setting "${key}" (${stateKey}) must be ${rule.expected}, not ${show(values[stateKey])}.`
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
  const { entries } = new SchemaReader(schema, name)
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
        for (const entry of entries) {
          const fault = faultOf(entry, draft)
          if (!fault) continue
          const { stateKey, initialValue } = entry.setting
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
): LayoutCategory<CamelCase<keyof Schema['settings']>>[]
export function settingsLayout(schema: SettingsSchema): unknown {
  return new SchemaReader(schema, 'settings').layout
}
