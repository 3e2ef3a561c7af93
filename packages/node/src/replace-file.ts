import {
  closeSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { threadId } from 'node:worker_threads'

const TEMPORARY = /^\.duetto-(\d+)-\d+\.tmp$/

/** Replaces a file so that a crash at any moment leaves all of the old text or all of the new. */
export function replaceFile(file: string, text: string): void {
  const existing = statSync(file, { throwIfNoEntry: false })
  // A settings file is often a link into a folder of dotfiles, and must stay one.
  const target = existing ? realpathSync(file) : file
  const directory = dirname(target)
  const temporary = join(directory, `.duetto-${process.pid}-${threadId}.tmp`)
  mkdirSync(directory, { recursive: true })
  try {
    withFile(temporary, 'w', (descriptor) => {
      if (existing) fchmodSync(descriptor, existing.mode)
      writeFileSync(descriptor, text)
      fsyncSync(descriptor)
    })
    renameSync(temporary, target)
  } catch (error) {
    rmSync(temporary, { force: true })
    throw error
  }
  try {
    withFile(directory, 'r', fsyncSync)
  } catch {
    // Windows and some network drives cannot sync a directory. The file is in place all the same.
  }
}

function withFile(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags)
  try {
    use(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** Removes the temporary files of processes that died while saving. */
export function removeLeftovers(directory: string): void {
  try {
    for (const name of readdirSync(directory)) {
      const pid = TEMPORARY.exec(name)?.[1]
      if (pid && !isRunning(Number(pid))) rmSync(join(directory, name), { force: true })
    }
  } catch {
    // Tidying up must not fail a save.
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH'
  }
}
