import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { DuettoError, type PersistStorage } from 'duetto'
import { decodeText } from './decode.js'
import { LOCK, lockFile } from './lock.js'
import { isRunning } from './processes.js'
import { TEMPORARY, removeFile, replaceFile } from './replace-file.js'

/** A storage for `persist` that answers at once. */
export interface FileStorage extends PersistStorage {
  getItem(key: string): string | null
  setItem(key: string, text: string): void
  removeItem(key: string): void
}

/** What a file name cannot hold on some system, and the first letter of a Windows device's name. */
const UNSAFE = /[\p{Cc}%/\\:*?"<>|]|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu

/** What `persist` adds to the key of a damaged copy, which must be as private as its original. */
const DAMAGED = /\.damaged(\.\d)?$/

function fileNameOf(key: string): string {
  const escape = (char: string): string =>
    `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
  return `${key.replace(UNSAFE, escape)}.json`
}

/**
 * A storage for `persist` that keeps each key as `<key>.json` in a directory, which it makes when
 * it first saves. Files are replaced atomically, and people may edit them.
 *
 * @example
 * model('prefs', { theme: 'light' }).with(persist({ key: 'prefs', storage: fileStorage('data') }))
 */
export function fileStorage(directory: string | URL): FileStorage {
  const path = directory instanceof URL ? fileURLToPath(directory) : directory
  if (!path || typeof path !== 'string') {
    throw new DuettoError('fileStorage', "No directory was given. Pass one: fileStorage('data').")
  }
  const root = resolve(path)
  const fileOf = (key: string): string => join(root, fileNameOf(key))
  let tidied = false

  return {
    indent: 2,
    getItem(key) {
      const file = fileOf(key)
      try {
        return decodeText(readFileSync(file), file)
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null
        throw error
      }
    },
    setItem(key, text) {
      replaceFile(fileOf(key), text, fileOf(key.replace(DAMAGED, '')))
      if (!tidied) removeLeftovers(root)
      tidied = true
    },
    removeItem: (key) => removeFile(fileOf(key)),
    lock: (key) => lockFile(fileOf(key)),
  }
}

/** Removes the temporary files and locks of processes that died while saving. */
function removeLeftovers(directory: string): void {
  try {
    for (const name of readdirSync(directory)) {
      const pid = (TEMPORARY.exec(name) ?? LOCK.exec(name))?.[1]
      if (pid && !isRunning(Number(pid))) rmSync(join(directory, name), { force: true })
    }
  } catch {
    // Tidying up must not fail a save.
  }
}
