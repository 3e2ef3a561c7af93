import { isData, type Data } from '../../../core/src/data/records.js'
import type { PersistConfig, PersistStorage } from '../types/persist.js'

/** Where one slice is saved. */
export interface Slot {
  /** What was saved, if anything. What makes no sense is reported, set aside and left out. */
  read(): Promise<Data | undefined>
  write(data: Data): unknown
  remove(): unknown
}

const BROWSER_STORAGES = ['localStorage', 'sessionStorage']

function browserStorage(name: string): PersistStorage | undefined {
  try {
    return BROWSER_STORAGES.includes(name) ? Reflect.get(window, name) : undefined
  } catch {
    // The browser refuses access, as it does where cookies are blocked.
    return undefined
  }
}

function parse(text: unknown): unknown {
  try {
    return JSON.parse(text as string).data
  } catch {
    return undefined
  }
}

/** The browser's storages hold `{"data":…}` as text, and custom storage holds the bare object. */
export function openSlot(
  key: string,
  { storage = 'sessionStorage' }: PersistConfig,
  report: (problem: string) => void,
): Slot | undefined {
  const target = typeof storage === 'string' ? browserStorage(storage) : storage
  if (!target) return undefined
  const holdsText = BROWSER_STORAGES.some((name) => browserStorage(name) === target)
  return {
    async read() {
      const stored = await target.getItem(key)
      if (stored === null || stored === undefined) return undefined
      const data = holdsText ? parse(stored) : stored
      if (isData(data)) return data
      await target.setItem(`${key}.damaged`, stored)
      report(`The data saved under ${key} is unreadable. Recover it from ${key}.damaged.`)
      return undefined
    },
    write: (data) => target.setItem(key, holdsText ? JSON.stringify({ data }) : data),
    remove: () => target.removeItem(key),
  }
}
