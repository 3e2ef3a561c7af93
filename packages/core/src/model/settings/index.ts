export { settings, settingsLayout } from './settings.js'
export type { LayoutCategory, LayoutSetting, SettingsSchema, SettingsState } from './types.js'
