import { DuettoError } from '../../errors.js'
import { isRecord, ruleOf, show, spellType, type Rule } from './rules.js'
import type { LayoutCategory, LayoutSetting, SettingSchema, SettingsSchema } from './types.js'

/** A setting with its type resolved, and the rule that follows from it. */
export interface Entry {
  readonly setting: LayoutSetting
  readonly rule: Rule | undefined
}

/** What a category hands down to the settings and categories in it. */
type Inherited = Pick<SettingSchema, 'type' | 'min' | 'max' | 'step'>

const BOUNDS = ['min', 'max', 'step'] as const

/** The attributes that the reader acts on, so that `"Max"` or `"initial_value"` is not passed over. */
const ATTRIBUTES = [
  'title',
  'type',
  'initialValue',
  'options',
  'settings',
  'subcategories',
  ...BOUNDS,
]

/** A name without its case and its separators: `line-gap`, `Line_Gap` and `lineGap` are one. */
export function foldName(name: string): string {
  return name.replace(/[\s_-]/g, '').toLowerCase()
}

const KEBAB_CASE = /^\p{L}[\p{L}\p{N}]*(-[\p{L}\p{N}]+)*$/u

/** Reads a schema from top to bottom, refusing the first fault by its path. */
export class SchemaReader {
  /** Every setting, in the schema's order. */
  readonly entries: Entry[]
  /** The categories that are in no other. */
  readonly layout: LayoutCategory[]
  private readonly resolved = new Map<string, Entry>()
  private readonly visited = new Set<string>()

  constructor(
    private readonly schema: SettingsSchema,
    private readonly name: string,
  ) {
    this.checkSection('settings', schema?.settings)
    this.checkSpelling('', schema, ['categories'])
    const { categories = {}, settings } = schema
    this.checkSection('categories', categories)

    const keys = Object.keys(categories)
    const nested = new Set(keys.flatMap((key) => this.list(key, 'subcategories')))
    this.layout = keys.filter((key) => !nested.has(key)).map((key) => this.category(key, []))
    // What no root leads to is part of a cycle, or below one.
    for (const key of keys) if (!this.visited.has(key)) this.category(key, [])
    this.entries = Object.keys(settings).map((key) => this.resolved.get(key) ?? this.entry(key))
    this.checkStateKeys()
  }

  private refuse(path: string, problem: string): never {
    throw new DuettoError(this.name, `The schema is faulty: ${path} ${problem}.`)
  }

  private checkSection(section: string, items: unknown): void {
    if (!isRecord(items)) this.refuse(section, 'must be an object, with an entry for each key')
    for (const [key, item] of Object.entries(items)) {
      const path = `${section}.${key}`
      if (!isRecord(item)) this.refuse(path, 'must be an object with a title')
      this.checkSpelling(`${path}.`, item, ATTRIBUTES)
      if (typeof item.title !== 'string') {
        this.refuse(
          `${path}.title`,
          `must be a string, but is ${item.title === undefined ? 'missing. Add it' : show(item.title)}`,
        )
      }
      if (item.type !== undefined && typeof item.type !== 'string') {
        this.refuse(`${path}.type`, 'must be a string')
      }
    }
  }

  private checkSpelling(path: string, item: object, known: string[]): void {
    for (const name of Object.keys(item)) {
      const meant = known.find((each) => foldName(each) === foldName(name))
      if (meant && !(meant in item)) this.refuse(path + name, `is misspelt. Write "${meant}"`)
    }
  }

  private checkStateKeys(): void {
    const owners = new Map<string, string>()
    for (const { key, stateKey } of this.entries.map(({ setting }) => setting)) {
      const path = `settings.${key}`
      if (!KEBAB_CASE.test(key)) this.refuse(path, 'needs a kebab-case key, such as "font-size"')
      if (owners.has(stateKey)) {
        this.refuse(path, `has the same state key as "${owners.get(stateKey)}". Rename one`)
      }
      owners.set(stateKey, key)
    }
  }

  /** The keys that a category lists, each of which must exist. */
  private list(category: string, attribute: 'settings' | 'subcategories'): readonly string[] {
    const path = `categories.${category}.${attribute}`
    const section = attribute === 'settings' ? attribute : 'categories'
    const keys = this.schema.categories![category]![attribute] ?? []
    if (!Array.isArray(keys)) this.refuse(path, 'must be a list of keys')
    keys.forEach((key, index) => {
      if (typeof key === 'string' && Object.hasOwn(this.schema[section]!, key)) return
      this.refuse(
        `${path}[${index}]`,
        `names ${show(key)}, which is not in "${section}". Add it there`,
      )
    })
    return keys
  }

  private category(key: string, above: string[], inherited: Inherited = {}): LayoutCategory {
    const trail = [...above, key]
    if (above.includes(key)) {
      const path = `categories.${above.at(-1)}.subcategories`
      this.refuse(path, `makes a cycle, ${trail.join(' → ')}. Remove one link`)
    }
    this.visited.add(key)
    const category = this.schema.categories![key]!
    const handed = {
      ...inherited,
      ...boundsOf(category),
      type: spellType(category.type) ?? inherited.type,
    }
    return {
      ...category,
      key,
      type: handed.type,
      subcategories: this.list(key, 'subcategories').map((sub) =>
        this.category(sub, trail, handed),
      ),
      settings: this.list(key, 'settings').map((setting) => this.entry(setting, handed).setting),
    }
  }

  private entry(key: string, inherited: Inherited = {}): Entry {
    const path = `settings.${key}`
    const declared = this.schema.settings[key] as SettingSchema
    const { initialValue } = declared
    let type = spellType(declared.type) ?? inherited.type
    if (type === 'checkbox' && typeof initialValue === 'boolean') type = 'switch'
    const stateKey = key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
    const bounds = type === 'range' && boundsOf(inherited)
    const setting = { ...bounds, ...declared, key, stateKey, type } as LayoutSetting

    const earlier = this.resolved.get(key)?.setting ?? setting
    for (const name of ['type', ...BOUNDS]) {
      if (Object.is(earlier[name], setting[name])) continue
      this.refuse(`${path}.${name}`, 'differs between the categories that list it. Give it its own')
    }
    if (!('initialValue' in declared) && type !== 'button') {
      this.refuse(`${path}.initialValue`, 'is missing. Add it, or give the entry "type": "button"')
    }
    const rule = ruleOf(setting, (at, problem) => this.refuse(`${path}.${at}`, problem))
    if (rule && !rule.accepts(initialValue)) {
      this.refuse(`${path}.initialValue`, `must be ${rule.expected}, not ${show(initialValue)}`)
    }
    const entry = { setting, rule }
    this.resolved.set(key, entry)
    return entry
  }
}

function boundsOf(item: Readonly<Record<string, unknown>>): Inherited {
  return Object.fromEntries(BOUNDS.filter((name) => name in item).map((name) => [name, item[name]]))
}
