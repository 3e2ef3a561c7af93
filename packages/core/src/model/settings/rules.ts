import type { SettingSchema } from './types.js'

/** What a setting's value must be. */
export interface Rule {
  /** Completes "must be …". */
  readonly expected: string
  accepts(value: unknown): boolean
}

/** Refuses a schema, naming the attribute at fault. */
export type Refuse = (attribute: string, problem: string) => never

/** A built-in type in its usual spelling. Any other type stays as it was written. */
export function spellType(type: string | undefined): string | undefined {
  const plain =
    type
      ?.normalize('NFKC')
      .toLowerCase()
      .replace(/^\s+|[\s.]+$/g, '') ?? ''
  return /^(switch|range|dropdown|checkbox|button)$/.test(plain) ? plain : type
}

/**
 * What a value that was typed by hand stands for, going by the kind of the initial value: `"12"`
 * for 12, `"TRUE"` for true, `"EN "` for the option `en`. Anything else is returned as it is.
 */
export function readTyped(value: unknown, { initialValue, type, options }: SettingSchema): unknown {
  const isChoice = type === 'dropdown' && typeof initialValue === 'string'
  if (typeof value !== 'string' && !(isChoice && typeof value === 'number')) return value
  const text = String(value).normalize('NFKC').trim().toLowerCase()
  if (isChoice) {
    const choices = Object.keys(options!)
    const alike = choices.filter((choice) => choice.toLowerCase() === text)
    return alike.length === 1 ? alike[0] : value
  }
  if (typeof initialValue === 'number' && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(text)) {
    return Number(text)
  }
  return typeof initialValue === 'boolean' && /^(true|false)$/.test(text) ? text === 'true' : value
}

/** The rule of a setting whose type is resolved. Only the three built-in types have one. */
export function ruleOf(setting: SettingSchema, refuse: Refuse): Rule | undefined {
  if (setting.type === 'range') return rangeRule(setting, refuse)
  if (setting.type === 'dropdown') return dropdownRule(setting, refuse)
  if (setting.type !== 'switch') return undefined
  return { expected: 'true or false', accepts: (value) => typeof value === 'boolean' }
}

function rangeRule({ min, max, step }: SettingSchema, refuse: Refuse): Rule {
  if (!isNumber(min))
    return refuse('min', `must be a number, as the setting is a range, not ${show(min)}`)
  if (!isNumber(max) || max < min)
    return refuse('max', `must be a number of at least ${min}, not ${show(max)}`)
  if (step !== undefined && !(isNumber(step) && step > 0)) {
    return refuse('step', `must be a number above 0, not ${show(step)}`)
  }
  return {
    expected: `a number from ${min} to ${max}${step ? ` in steps of ${step}` : ''}`,
    accepts(value) {
      if (!isNumber(value)) return false
      // Sums of decimal steps drift: 0.1 + 0.2 must pass for 0.3, even at the range's end.
      const drift = Math.max((step ?? 0) * 1e-9, Math.max(Math.abs(min), Math.abs(value)) * 1e-14)
      if (value < min - drift || value > max + drift) return false
      return !step || Math.abs(min + Math.round((value - min) / step) * step - value) <= drift
    },
  }
}

function dropdownRule({ options, initialValue }: SettingSchema, refuse: Refuse): Rule {
  const choices = isRecord(options) ? Object.keys(options) : []
  if (!choices.length) return refuse('options', 'must map at least one value to its label')
  // An object's keys are always text, so the initial value says what they stand for.
  const kind = typeof initialValue === 'number' ? 'number' : 'string'
  return {
    expected: `one of ${choices.map((choice) => (kind === 'number' ? choice : show(choice))).join(', ')}`,
    accepts: (value) => typeof value === kind && choices.includes(String(value)),
  }
}

function isNumber(value: unknown): value is number {
  return Number.isFinite(value)
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  return Array.isArray(value) ? 'a list' : isRecord(value) ? 'an object' : String(value)
}
