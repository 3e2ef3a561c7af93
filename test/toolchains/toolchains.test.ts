import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'vite'
import { beforeAll, describe, expect, test } from 'vitest'
import { entries } from '../../scripts/entries.mjs'
import { binOf } from '../../scripts/project.mjs'
import { linkPackage } from '../support/app.js'
import { attempt, run } from '../support/run.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { fixture, installLibrary, tools } from './project.js'

const directory = temporaryDirectory()
const load = createRequire(import.meta.url)
const names = Object.keys(entries)
const node = async (...args) => (await run(process.execPath, args, { cwd: directory })).trim()

beforeAll(async () => {
  await installLibrary(directory)
  writeFiles(directory, { 'package.json': '{}' })
})

describe('Jest, with its defaults', () => {
  beforeAll(() => {
    const packages = ['@babel/preset-env', '@jest/globals', 'jest-environment-jsdom', 'ts-jest']
    for (const name of packages) linkPackage(directory, name, tools)
  })

  const shared = ['scenario', 'node.spec', 'jsdom.spec']
  const compilerOptions = { strict: true, esModuleInterop: true, target: 'es2020', types: [] }

  test.each([
    {
      name: 'babel-jest',
      files: [...shared, 'unlisted.spec'],
      extension: 'js',
      // With no targets, Babel rewrites classes and async methods as far as it can.
      config: { 'package.json': { babel: { presets: ['@babel/preset-env'] } } },
    },
    {
      name: 'ts-jest',
      files: shared,
      extension: 'ts',
      config: {
        'package.json': { jest: { preset: 'ts-jest' } },
        'tsconfig.json': { compilerOptions },
      },
    },
  ])('runs under $name, in node and in jsdom', async ({ name, files, extension, config }) => {
    const cwd = join(directory, name)
    writeFiles(
      cwd,
      Object.fromEntries([
        ...files.map((file) => [`${file}.${extension}`, fixture(`${file}.js`)]),
        ...Object.entries(config).map(([file, value]) => [file, JSON.stringify(value)]),
      ]),
    )
    const args = ['--runInBand', '--no-colors', `--cacheDirectory=${join(directory, 'cache')}`]
    const output = await run(process.execPath, [binOf('jest', 'jest', tools), ...args], { cwd })
    expect(output).toMatch(new RegExp(`Tests: +${files.length - 1} passed`))
  })
})

test.each([
  ['node10', 'commonjs'],
  ['node16', 'node16'],
])('TypeScript finds one set of types for each entry, under %s', async (resolution, module) => {
  const compilerOptions = { moduleResolution: resolution, module, target: 'es2022', types: [] }
  const files = resolution === 'node10' ? ['required.cts'] : ['required.cts', 'imported.mts']
  writeFiles(join(directory, resolution), {
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        ...compilerOptions,
        strict: true,
        declaration: true,
        skipDefaultLibCheck: true,
      },
      files,
    }),
    'required.cts': `
      ${names.map((name, index) => `export * as entry${index} from '${name}'`).join('\n')}
      import { createStore, model } from 'duetto'
      export const store = createStore(model('counter', { count: 0 }))
      // @ts-expect-error The types are not any.
      store.actions.setCount('one')`,
    'imported.mts': `
      import { useModel } from 'duetto/react'
      import { store } from './required.cjs'
      export const count: number = useModel(store)[0].count`,
  })
  const args = [binOf('typescript', 'tsc', tools), '-p', resolution]
  expect(await attempt(process.execPath, args, { cwd: directory })).toEqual({
    status: 0,
    output: '',
  })
})

/** Code that prints "true,2,2" if `required`, `imported` and `signals` work as one. */
const together = `
  const Step = required.service('step')
  const step = signals.signal(1)
  const counter = imported.model('counter', {}).needs({ step: Step }).computed({ step: () => step.value })
  const store = required.createScope([counter, imported.provide(Step, 1)]).get(counter)
  let seen
  signals.effect(() => void (seen = store.state.step))
  step.value = 2
  console.log([required.model === imported.model, store.state.step, seen].join())`

describe('Node', () => {
  const steps = {
    'require Duetto': `const required = require('duetto')`,
    'import Duetto': `const imported = await import('duetto')`,
    'require signals': `const signals = require('@preact/signals-core')`,
    'import signals': `const signals = await import('@preact/signals-core')`,
  }
  const script = (code) => `(async () => {\n${code}\n})()`

  test.each([
    'require Duetto, import Duetto, import signals',
    'require Duetto, import Duetto, require signals',
    'import Duetto, require Duetto, import signals',
    'import Duetto, require Duetto, require signals',
    'import signals, require Duetto, import Duetto',
    'require signals, require Duetto, import Duetto',
  ])('has one copy after: %s', async (order) => {
    const code = order.split(', ').map((step) => steps[step])
    expect(await node('--eval', script(code.join('\n') + together))).toBe('true,2,2')
  })

  test('has one copy when a module imports Duetto and a dependency that requires it', async () => {
    writeFiles(directory, {
      'dependency.cjs': `module.exports = { required: require('duetto') }`,
      'both.mjs': `
        import dependency from './dependency.cjs'
        import * as imported from 'duetto'
        import * as signals from '@preact/signals-core'
        const { required } = dependency
        ${together}`,
    })
    expect(await node('both.mjs')).toBe('true,2,2')
  })

  test.each(['duetto', 'solid-js'])('shares a required Solid, with %s first', async (first) => {
    const code = `
      require('${first}')
      const { createComponent, renderToString } = require('solid-js/web')
      const { createContext, useContext } = require('solid-js')
      const { model } = require('duetto')
      const { Provider, useModel } = require('duetto/solid')
      const counter = model('counter', { count: 7 })
      const Own = createContext()
      const under = (Parent, props, child) =>
        createComponent(Parent, { ...props, get children() { return child() } })
      console.log(renderToString(() =>
        under(Own.Provider, { value: 'own' }, () =>
          under(Provider, { provide: [counter] }, () => useContext(Own) + useModel(counter)[0].count))))`
    expect(await node('--eval', code)).toBe('own7')
  })

  test.each(['duetto', '@preact/signals-core'])(
    'gives require and import every export of every entry, with %s first',
    async (first) => {
      const code = `
        require('${first}')
        for (const [name, source] of ${JSON.stringify(Object.entries(entries))}) {
          const [required, imported] = [require(name), await import(name)]
          const compiled = await import('./node_modules/duetto/dist/' + source + '.js')
          assert.deepStrictEqual(Object.keys(imported), Object.keys(compiled))
          for (const key in compiled) assert(key in required && required[key] === imported[key], key)
        }
        console.log('same')`
      expect(await node('--eval', script(code))).toBe('same')
    },
  )

  // Nitro and Vercel copy only the files that they resolve, and know no `module-sync`.
  test('resolves to the same files with and without require(esm)', async () => {
    const code = `
      import { createRequire } from 'node:module'
      console.log(import.meta.resolve('duetto'), createRequire(import.meta.url).resolve('duetto'))`
    const args = ['--input-type=module', '--eval', code]
    expect(await node('--no-experimental-require-module', ...args)).toBe(await node(...args))
  })

  test('requires every entry where it cannot require an ES module', async () => {
    const code = `console.log(${JSON.stringify(names)}.map(require).length)`
    expect(await node('--no-experimental-require-module', '--eval', code)).toBe(`${names.length}`)
  })
})

describe('bundlers', () => {
  const mixed = `
    import * as imported from 'duetto'
    import * as signals from '@preact/signals-core'
    import { required } from './requiring.js'
    ${together}`

  beforeAll(() => writeFiles(directory, { 'requiring.js': `exports.required = require('duetto')` }))

  /** Bundles `code` with no loader and no setting for Duetto, and returns the file's path. */
  async function webpack4(name, code, options = {}) {
    writeFiles(directory, { [`${name}.js`]: code })
    const stats = await promisify(load('webpack'))({
      mode: 'production',
      context: directory,
      entry: `./${name}.js`,
      output: { path: join(directory, 'webpack'), filename: `${name}.js` },
      optimization: { minimize: false },
      performance: false,
      // Their own syntax is not what is tested.
      externals: { react: 'commonjs react', 'solid-js': 'commonjs solid-js' },
      ...options,
    })
    const { errors, warnings } = stats.toJson('errors-warnings')
    expect([...errors, ...warnings]).toEqual([])
    return join(directory, 'webpack', `${name}.js`)
  }

  test.each([
    ['its defaults', {}],
    ['a list of extensions', { extensions: ['.js'] }],
  ])('webpack 4 bundles every entry, with %s', async (_name, resolve) => {
    // An app compiles its own code, but not its dependencies.
    const presets = [[load('@babel/preset-env'), { modules: false, targets: 'node 10' }]]
    const scenario = load('@babel/core').transformSync(fixture('scenario.js'), { presets }).code
    writeFiles(directory, { 'scenario.js': scenario })
    const code = `
      ${names.map((name, index) => `import * as entry${index} from '${name}'`).join('\n')}
      import assert from 'assert'
      import { expected, scenario } from './scenario.js'
      const all = [${names.map((_, index) => `entry${index}`)}]
      scenario().then(({ facts }) => (assert.deepStrictEqual(facts, expected), console.log(all.length)))`
    expect(await node(await webpack4('all', code, { target: 'node', resolve }))).toBe(
      `${names.length}`,
    )
  })

  test('webpack 4 holds one copy, and leaves out what is not imported', async () => {
    expect(await node(await webpack4('mixed', mixed))).toBe('true,2,2')
    const small = await webpack4('small', `import { model } from 'duetto'\nconsole.log(model)`)
    expect(readFileSync(join(directory, 'webpack/mixed.js'), 'utf8')).toContain('const fromClass')
    expect(readFileSync(small, 'utf8')).not.toContain('const fromClass')
  })

  test.each([
    ['a browser', { lib: { entry: 'vite-mixed.js', formats: ['es'] } }],
    ['a server', { ssr: 'vite-mixed.js' }],
  ])('Vite holds one copy, for %s', async (_target, options) => {
    writeFiles(directory, { 'vite-mixed.js': mixed })
    const result = await build({
      root: directory,
      configFile: false,
      logLevel: 'silent',
      ssr: { noExternal: true },
      build: { write: false, ...options },
    })
    const [{ code, moduleIds }] = [result].flat()[0].output
    expect(moduleIds.filter((id) => /duetto\/dist\/(.+\/(cjs|legacy)|entries)\//.test(id))).toEqual(
      [],
    )
    writeFiles(directory, { 'vite.mjs': code })
    expect(await node('vite.mjs')).toBe('true,2,2')
  })
})
