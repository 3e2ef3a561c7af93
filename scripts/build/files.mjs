import * as fs from 'node:fs'
import { dirname, join, posix, relative } from 'node:path'

export function read(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined
}

/** The texts of the files in a directory whose names match, by their paths from it. */
export function readAll(directory, pattern = /./) {
  if (!fs.existsSync(directory)) return new Map()
  return new Map(
    fs
      .readdirSync(directory, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && pattern.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name))
      .toSorted()
      .map((file) => [relative(directory, file).replaceAll('\\', '/'), read(file)]),
  )
}

/** Tests build while other tests read the result, so a file that changed is swapped in whole. */
export function replaceFile(file, text, scratch) {
  if (read(file) === text) return
  fs.mkdirSync(dirname(file), { recursive: true })
  fs.writeFileSync(join(scratch, 'next'), text)
  fs.renameSync(join(scratch, 'next'), file)
}

/** The specifier by which one file imports another. */
export function specifier(from, to) {
  const path = posix.relative(posix.dirname(from), to)
  return path.startsWith('../') ? path : `./${path}`
}

export const json = (value) => `${JSON.stringify(value, null, 2)}\n`
