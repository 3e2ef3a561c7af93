import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { beforeAll, expect, test } from 'vitest'
import { copyLibrary } from '../support/app.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { evaluate } from './consumer.js'

const guard = `DEV && process.env.NODE_ENV !== 'production'`
const directory = temporaryDirectory()

beforeAll(() => copyLibrary(directory))

/** Bundles `code`, with a call to `developmentOnly` planted behind each of the library's guards. */
async function bundle(code, mode) {
  writeFiles(directory, { 'entry.js': code })
  const [{ output }] = await build({
    root: directory,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    plugins: [
      { name: 'plant', transform: (it) => it.replaceAll(guard, `${guard} && developmentOnly()`) },
    ],
    build: {
      write: false,
      lib: { entry: 'entry.js', formats: ['es'] },
      rolldownOptions: { external: ['react', 'solid-js', 'redux'] },
    },
  })
  return output[0].code
}

test('a production bundle of every entry holds no development check', async () => {
  const everything = ['', '/adapter', '/react', '/solid', '/easy-peasy']
    .map((entry, index) => `export * as entry${index} from 'duetto${entry}'`)
    .join('\n')

  expect(await bundle(everything, 'development')).toContain('developmentOnly')
  expect(await bundle(everything, 'production')).not.toContain('developmentOnly')
})

test.each([
  ['development', 'true'],
  ['production', 'true'],
])('in a %s bundle, a frozen snapshot is %s', async (mode, frozen) => {
  const code = `
    import { createStore, model } from 'duetto'
    console.log(Object.isFrozen(createStore(model('counter', { count: 0 })).snapshot()))`
  writeFiles(directory, { 'bundle.mjs': await bundle(code, mode) })

  const start = `globalThis.developmentOnly = () => true; await import('./bundle.mjs')`
  expect(await evaluate(directory, start)).toBe(frozen)
})

test('code for browsers reads process only behind the guard', () => {
  const dist = join(directory, 'node_modules/duetto/dist')
  const unguarded = readdirSync(dist, { recursive: true })
    .filter((file) => file.endsWith('.js') && !/^node\b|\bdev\.js$/.test(file))
    .filter((file) => {
      const code = readFileSync(join(dist, file), 'utf8').replace(/\s+/g, ' ')
      return /\bprocess\.\w/.test(code.replaceAll(guard, ''))
    })

  expect(unguarded).toEqual([])
})
