import { createHash } from 'node:crypto'
import { closeSync, mkdirSync, openSync, readdirSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { threadId } from 'node:worker_threads'
import { isRunning, sleep } from './processes.js'
import { followLinks } from './replace-file.js'

/** The name of a lock file holds its process, its thread and a hash of the locked file's name. */
export const LOCK: RegExp = /^\.duetto-(\d+)-\d+\.\w+\.lock$/

/** No save takes this many milliseconds. The process hangs, or another has got its number. */
const ABANDONED = 10_000

/**
 * Keeps other processes from locking a file, until the function that it returns is called.
 *
 * Each contender makes a file of its own, and goes ahead if it then sees no other. Unlike one
 * shared lock file, that of a dead process can be removed with no risk of removing a live one.
 */
export function lockFile(file: string): () => void {
  const target = followLinks(file)
  const directory = dirname(target)
  const suffix = `.${createHash('sha256').update(basename(target)).digest('hex').slice(0, 12)}.lock`
  const name = `.duetto-${process.pid}-${threadId}${suffix}`
  const unlock = (): void => rmSync(join(directory, name), { force: true })
  const isTaken = (): boolean =>
    readdirSync(directory).some(
      (other) => other !== name && other.endsWith(suffix) && isHeld(directory, other),
    )

  mkdirSync(directory, { recursive: true })
  for (;;) {
    closeSync(openSync(join(directory, name), 'w'))
    if (!isTaken()) return unlock
    unlock()
    // At random, so that two that met do not meet again.
    sleep(1 + Math.random() * 8)
  }
}

function isHeld(directory: string, name: string): boolean {
  const path = join(directory, name)
  const made = statSync(path, { throwIfNoEntry: false })?.mtimeMs
  if (made === undefined) return false
  const pid = Number(LOCK.exec(name)?.[1])
  if (isRunning(pid)) return Math.abs(Date.now() - made) < ABANDONED
  rmSync(path, { force: true })
  return false
}
