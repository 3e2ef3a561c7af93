import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { model, persist } from 'duetto'
import { fileStorage } from 'duetto/node'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { open } from '../../../test/persistence/support.js'

let parent: string
let directory: string
let file: string

beforeEach(() => {
  parent = fs.mkdtempSync(join(tmpdir(), 'duetto-files-'))
  directory = join(parent, 'app', 'data')
  file = join(directory, 'prefs.json')
})
afterEach(() => fs.rmSync(parent, { recursive: true }))

const start = () =>
  open(
    model('prefs', { name: '' }).with(persist({ key: 'prefs', storage: fileStorage(directory) })),
  )

function put(content: string | Buffer) {
  fs.mkdirSync(directory, { recursive: true })
  fs.writeFileSync(file, content)
}

const text = '{\n  "format": 1,\n  "version": 0,\n  "state": {\n    "name": "Zoë 🎵"\n  }\n}'

test('a key is one indented file, in a directory that is made at the first save', async () => {
  const { store } = start()
  expect(fs.existsSync(directory)).toBe(false)
  store.actions.setName('Zoë 🎵')
  store.dispose()
  expect(fs.readdirSync(directory)).toEqual(['prefs.json'])
  expect(fs.readFileSync(file, 'utf8')).toBe(text)

  const again = start().store
  expect(again.state.name).toBe('Zoë 🎵')
  await again.actions.clearSaved()
  await again.actions.clearSaved()
  expect(fs.readdirSync(directory)).toEqual([])
})

describe('a file that a person saved', () => {
  const utf16 = (content: string) => Buffer.from(content, 'utf16le')

  test.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['CRLF', `${text}\n`.replaceAll('\n', '\r\n')],
    ['UTF-16 LE', utf16(`\uFEFF${text}`)],
    ['UTF-16 BE', utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16 LE and no mark', utf16(text)],
    ['UTF-16 BE and no mark', utf16(text).swap16()],
  ])('reads the same with %s', (_, content) => {
    put(content)
    const { store, errors } = start()
    expect([store.state.name, errors]).toEqual(['Zoë 🎵', []])
  })

  test('a legacy code page is reported with its line, and the file is left alone', async () => {
    const bytes = Buffer.from(text.replace(' 🎵', ''), 'latin1')
    put(bytes)
    const { store, errors } = start()
    store.actions.setName('new')
    await expect(store.actions.flush()).rejects.toThrow('could not be read')
    expect(errors[0]!.message).toBe(`${file} is not valid UTF-8 on line 5; save it as UTF-8`)
    expect(fs.readFileSync(file)).toEqual(bytes)
  })

  test.each([
    ['a trailing comma', Buffer.from(text.replace('🎵"', '🎵",'))],
    ['a cut through a character', Buffer.from(text).subarray(0, -9)],
  ])('%s is reported, and the text is kept beside it', async (_, bytes) => {
    put(bytes)
    const { store, errors } = start()
    store.actions.setName('new')
    await store.actions.flush()
    expect(errors.map(({ message }) => message)).toEqual([expect.stringMatching(/JSON/)])
    expect(fs.readFileSync(join(directory, 'prefs.damaged.json'), 'utf8')).toBe(
      bytes.toString().replace(/\uFFFD$/, ''),
    )
  })
})

test('with sync, a save takes in an edit made while the program runs', async () => {
  const storage = fileStorage(directory)
  const prefs = model('prefs', { name: '', size: 1 })
  const { store } = open(prefs.with(persist({ key: 'prefs', storage, sync: true })))
  put(text)
  store.actions.setSize(2)
  await store.actions.flush()
  expect(JSON.parse(storage.getItem('prefs')!).state).toEqual({ name: 'Zoë 🎵', size: 2 })
})

test('every key gets a file of its own, inside the directory', () => {
  const storage = fileStorage(pathToFileURL(directory))
  const keys = [
    '../up',
    '..\\up',
    '..',
    join(parent, 'x'),
    'a/b',
    'a%2Fb',
    'C:x',
    'a\0',
    'nul',
    'é',
  ]
  for (const key of keys) storage.setItem(key, `"${key}"`)
  expect(keys.map((key) => storage.getItem(key))).toEqual(keys.map((key) => `"${key}"`))
  expect(fs.readdirSync(directory)).toHaveLength(keys.length)
  expect(fs.readdirSync(directory)).toEqual(expect.arrayContaining(['%6Eul.json', 'é.json']))
  expect([fs.readdirSync(parent), fs.readdirSync(join(parent, 'app'))]).toEqual([['app'], ['data']])
})

test("a save keeps the file's permissions, and a link stays a link", () => {
  const real = join(parent, 'real.json')
  fs.writeFileSync(real, 'old', { mode: 0o600 })
  fs.mkdirSync(directory, { recursive: true })
  fs.symlinkSync(real, file)
  fileStorage(directory).setItem('prefs', 'new')
  expect(fs.lstatSync(file).isSymbolicLink()).toBe(true)
  expect([fs.readFileSync(real, 'utf8'), fs.statSync(real).mode & 0o777]).toEqual(['new', 0o600])
})

test('what cannot be read or replaced throws, and leaves no temporary file', () => {
  fs.mkdirSync(file, { recursive: true })
  const storage = fileStorage(directory)
  expect(() => storage.getItem('prefs')).toThrow('EISDIR')
  expect(() => storage.setItem('prefs', '{}')).toThrow('EISDIR')
  expect(fs.readdirSync(directory)).toEqual(['prefs.json'])
})

test('a missing directory argument is refused', () => {
  expect(() => fileStorage(undefined as never)).toThrow('[fileStorage] No directory was given')
})
