import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { binOf } from '../../scripts/project.mjs'
import { run } from '../support/run.js'
import { temporaryDirectory } from '../support/temporary.js'
import { installApp } from './example.js'

const cwd = temporaryDirectory()
const node = (...args) => run(process.execPath, args, { cwd })

beforeAll(() => installApp(join(import.meta.dirname, 'react-native'), cwd))

test("a component works under React Native's Jest preset", async () => {
  const output = await node(binOf('jest', 'jest', cwd), '--watchman=false', '--no-colors')
  expect(output).toMatch(/Tests: +1 passed/)
})

test('Metro bundles an app, with one copy for require and import', async () => {
  await node('bundle.js')
  expect(readFileSync(join(cwd, 'app.bundle.js'), 'utf8')).toContain('DuettoError')
  expect((await node('headless.bundle.js')).trim()).toBe('2,true')
})
