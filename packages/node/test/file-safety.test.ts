import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileStorage } from 'duetto/node'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

let directory: string
const at = (...names: string[]) => join(directory, ...names)

beforeEach(() => void (directory = fs.mkdtempSync(join(tmpdir(), 'duetto-safety-'))))
afterEach(() => {
  vi.restoreAllMocks()
  syncBuiltinESMExports()
  fs.rmSync(directory, { recursive: true })
})

test.each(['k.damaged', 'k.damaged.2'])('%s is as private as its original', (key) => {
  fs.writeFileSync(at('k.json'), '{', { mode: 0o600 })
  fileStorage(directory).setItem(key, '{')
  expect(fs.statSync(at(`${key}.json`)).mode & 0o777).toBe(0o600)
})

test('links to a file that does not exist yet stay, and removing the key removes that file', () => {
  fs.symlinkSync(join('dotfiles', 'real.json'), at('hop'))
  fs.symlinkSync('hop', at('k.json'))
  const storage = fileStorage(directory)
  storage.setItem('k', 'secret')
  expect(fs.readFileSync(at('dotfiles', 'real.json'), 'utf8')).toBe('secret')
  storage.removeItem('k')
  expect([fs.readlinkSync(at('k.json')), fs.readdirSync(at('dotfiles'))]).toEqual(['hop', []])
})

test.each(['EPERM', 'EBUSY'])(
  'a rename that fails with %s, as on Windows, is tried again',
  (code) => {
    const held = () => {
      throw Object.assign(new Error(code), { code })
    }
    const rename = vi
      .spyOn(fs, 'renameSync')
      .mockImplementationOnce(held)
      .mockImplementationOnce(held)
    syncBuiltinESMExports()
    fileStorage(directory).setItem('k', 'text')
    expect([rename.mock.calls.length, fs.readFileSync(at('k.json'), 'utf8')]).toEqual([3, 'text'])
  },
)
