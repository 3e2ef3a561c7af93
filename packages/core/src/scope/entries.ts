import { isObject } from '../data/kinds.js'
import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Need } from '../model/definition.js'
import { isModel } from '../model/model.js'
import { isStore, runtimeOf } from '../store/source.js'
import { keyOf } from './registry.js'
import { Provided } from './service.js'

/** A list's entries by key, each as what it provides and with which value or options. */
export function parseEntries(list: readonly unknown[]): Map<string, Provided> {
  if (!Array.isArray(list)) throw new DuettoError('scope', 'Entries must be a list: [cart].')
  const parsed = new Map<string, Provided>()
  list.forEach((item, index) => {
    const entry = item instanceof Provided ? item : new Provided(item as Need, undefined)
    const { source } = entry
    const holdsStore = isModel(source) || isStore(source)
    if (!holdsStore && !(entry === item && isObject(source))) {
      throw new DuettoError(
        'scope',
        `Entry ${index} must be a model, a store or provide(service, value).`,
      )
    }
    const name = isStore(source) ? runtimeOf(source).tree.name : source.name
    const key = keyOf(name, holdsStore)
    if (parsed.has(key)) {
      throw new DuettoError(
        name,
        `The ${key} is in one scope twice.`,
        advice('Rename one, or nest the scopes.'),
      )
    }
    parsed.set(key, entry)
  })
  return parsed
}
