import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { threadId } from 'node:worker_threads'
import { sleep } from './processes.js'

/** The name of a temporary file holds its process and its thread. */
export const TEMPORARY: RegExp = /^\.duetto-(\d+)-\d+\.tmp$/

/** The file that a path leads to, which need not exist yet. */
export function followLinks(file: string): string {
  // This throws for a loop of links.
  if (statSync(file, { throwIfNoEntry: false })) return realpathSync(file)
  if (!lstatSync(file, { throwIfNoEntry: false })) return file
  return followLinks(resolve(realpathSync(dirname(file)), readlinkSync(file)))
}

/**
 * Replaces a file so that a crash at any moment leaves all of the old text or all of the new.
 * @param original The file whose mode and owner it gets, if that exists.
 */
export function replaceFile(file: string, text: string, original: string): void {
  // A settings file is often a link into a folder of dotfiles, and must stay one.
  const target = followLinks(file)
  const like =
    statSync(original, { throwIfNoEntry: false }) ?? statSync(file, { throwIfNoEntry: false })
  const directory = dirname(target)
  const temporary = join(directory, `.duetto-${process.pid}-${threadId}.tmp`)
  mkdirSync(directory, { recursive: true })
  try {
    withFile(openSync(temporary, 'w', like?.mode), (descriptor) => {
      if (like) copyAccess(descriptor, like)
      writeFileSync(descriptor, text)
      fsyncSync(descriptor)
    })
    retry(() => renameSync(temporary, target))
  } catch (error) {
    rmSync(temporary, { force: true })
    throw error
  }
  try {
    withFile(openSync(directory, 'r'), fsyncSync)
  } catch {
    // Windows and some network drives cannot sync a directory. The file is in place all the same.
  }
}

/** Removes the file that a path leads to. A link stays, for the next save. */
export function removeFile(file: string): void {
  retry(() => rmSync(followLinks(file), { force: true }))
}

function copyAccess(descriptor: number, { uid, gid, mode }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid)
  } catch {
    // Only a privileged process may give a file away.
  }
  fchmodSync(descriptor, mode)
}

/** Windows refuses to replace a file while a virus scanner or an indexer has it open. */
function retry(change: () => void): void {
  for (let pause = 2; ; pause *= 2) {
    try {
      return change()
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException
      if (pause > 512 || !['EPERM', 'EBUSY', 'EACCES'].includes(code)) throw error
      sleep(pause)
    }
  }
}

function withFile(descriptor: number, use: (descriptor: number) => void): void {
  try {
    use(descriptor)
  } finally {
    closeSync(descriptor)
  }
}
