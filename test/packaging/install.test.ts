import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, test } from 'vitest'
import { entries } from '../../scripts/entries.mjs'
import { binOf } from '../../scripts/project.mjs'
import { addVite, buildApp, copyFixture, frameworks } from '../support/app.js'
import { root } from '../support/project.js'
import { attempt, run } from '../support/run.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { compile, evaluate, fixture, install, pack, pinned } from './consumer.js'

const packed = temporaryDirectory()
let tarball

beforeAll(async () => {
  tarball = await pack(packed)
})

const frameworksIn = (directory) =>
  ['react', 'solid-js'].filter((name) => existsSync(join(directory, 'node_modules', name)))

async function commitCopy(directory) {
  // These are all that an install from git reads.
  const paths = ['.gitignore', '.npmrc', 'package.json', 'package-lock.json', 'packages', 'scripts']
  for (const path of [...paths, 'tsconfig.json', 'tsconfig.build.json']) {
    cpSync(join(root, path), join(directory, path), { recursive: true })
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false']
  const git = (...args) =>
    run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: directory })
  await git('init')
  await git('add', '.')
  await git('commit', '--message=Copy')
  return `git+${pathToFileURL(directory)}`
}

describe('the tarball', () => {
  test('holds the build, the README and the licence, and nothing else', async () => {
    const paths = (await run('tar', ['-tzf', tarball])).trim().split(/\r?\n/)
    const built = [
      /^package\/dist\/[^/]+\/src\/.*\.(js|d\.ts)$/,
      /^package\/dist\/[^/]+\/((cjs|legacy)\/.*\.js|cjs\/package\.json)$/,
      /^package\/dist\/(entries|commonjs\/src)\/[^/]+\.(cjs|mjs|d\.cts)$/,
    ]
    const stubs = Object.keys(entries)
      .slice(1)
      .flatMap((name) =>
        ['index.js', 'index.mjs', 'index.d.ts', 'formats/package.json'].map(
          (file) => `${name.replace('duetto', 'package')}/${file}`,
        ),
      )
    const others = paths.filter((path) => !built.some((pattern) => pattern.test(path)))
    expect(others.sort()).toEqual(
      ['package/LICENSE', 'package/README.md', 'package/package.json', ...stubs].sort(),
    )
  })

  test('passes publint', async () => {
    const outcome = await attempt(process.execPath, [binOf('publint'), tarball, '--strict'])
    expect(outcome.status, outcome.output).toBe(0)
  })

  test('passes arethetypeswrong', async () => {
    const attw = binOf('@arethetypeswrong/cli', 'attw')
    const outcome = await attempt(process.execPath, [attw, tarball])
    expect(outcome.status, outcome.output).toBe(0)
  })
})

describe.each(['its tarball', 'a git URL'])('installed from %s with no framework', (source) => {
  const directory = temporaryDirectory()
  const repository = temporaryDirectory()

  beforeAll(async () => {
    await install(directory, source === 'a git URL' ? await commitCopy(repository) : tarball)
    cpSync(join(fixture, 'shared'), directory, { recursive: true })
  })

  test('it has all the code of the tarball, which test/toolchains tries', async () => {
    const paths = (await run('tar', ['-tzf', tarball])).trim().split(/\r?\n/)
    const installed = readdirSync(join(directory, 'node_modules/duetto'), { recursive: true })
    expect(installed.map((path) => `package/${path.replaceAll('\\', '/')}`)).toEqual(
      expect.arrayContaining(paths.filter((path) => !/LICENSE|README/.test(path))),
    )
  })

  test('the core compiles with its types, and runs', async () => {
    expect(frameworksIn(directory)).toEqual([])
    await compile(directory, 'headless.ts')
    expect(await evaluate(directory, `import './out/headless.js'`)).toBe('6')
  })

  test('each entry that needs no framework has its types, and loads under react-server', async () => {
    const code = `
      import { model } from 'duetto'
      import { startStore } from 'duetto/adapter'
      import { createStore } from 'duetto/easy-peasy/model'
      import { fileStorage } from 'duetto/node'
      console.log([model, startStore, createStore, fileStorage].every((it) => it instanceof Function))`
    writeFiles(directory, { 'entry.ts': code })
    await compile(directory, 'entry.ts')
    expect(await evaluate(directory, code, '--conditions=react-server')).toBe('true')
  })

  const built = (path) => readFileSync(join(directory, 'node_modules/duetto/dist', path), 'utf8')
  const useClient = /^(\s*\/\/.*)*\s*['"]use client['"]/

  test('duetto/react keeps "use client", and names its exports as Next.js requires', () => {
    expect(built('react/src/index.js')).toMatch(useClient)
    expect(built('react/src/index.js')).not.toContain('export *')
  })

  test('the hooks of duetto/easy-peasy keep "use client"', () => {
    const files = built('easy-peasy/src/index.js').match(/react\/[\w-]+\.js/g)
    expect(files.filter((file) => !useClient.test(built(`easy-peasy/src/${file}`)))).toEqual([])
  })
})

describe.each(frameworks)('installed beside $name alone', (framework) => {
  const directory = temporaryDirectory()
  const isReact = framework.kind === 'react'

  beforeAll(async () => {
    const packages = [...framework.packages, ...(isReact ? ['@types/react'] : [])]
    await install(directory, tarball, ...packages.map((name) => pinned(name, framework.home)))
    copyFixture(directory, fixture, framework)
    addVite(directory, framework)
  })

  test('the adapter loads in Node without the other framework', async () => {
    expect(frameworksIn(directory)).toEqual([isReact ? 'react' : 'solid-js'])
    const code = `import { useModel } from 'duetto/${framework.kind}'; console.log(typeof useModel)`
    expect(await evaluate(directory, code)).toBe('function')
  })

  test('an app compiles with its types', async () => {
    const jsxImportSource = isReact ? 'react' : framework.packages.at(-1)
    expect(await compile(directory, 'app.tsx', { jsx: 'preserve', jsxImportSource })).toBe('')
  })

  test('Vite builds an app with no warning', async () => {
    // Importing everything makes the bundler check every name that the adapter imports.
    const everything = `import * as adapter from 'duetto/${framework.kind}'; window.all = adapter\n`
    writeFiles(directory, {
      'main.tsx': everything + readFileSync(join(directory, 'main.tsx'), 'utf8'),
    })
    expect(await buildApp(directory, framework)).toBe('')
    expect(existsSync(join(directory, 'dist/index.html'))).toBe(true)
  })
})
