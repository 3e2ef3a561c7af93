// Runs every check and every test, even after a failure, and ends with one count of them all.
import { execFile, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findChromium, noChromium } from './chromium.mjs'
import { binOf, root } from './project.mjs'
import { tally } from './tally.mjs'

const withBrowser = Boolean(findChromium()) || process.argv.includes('--require-browser')

/** Runs beside the other checks, so its output is printed whole when it ends. */
function check(name, ...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: root, maxBuffer: Infinity }, (error, ...output) => {
      console.log(`\n── ${name}\n${output.join('')}`.trimEnd())
      resolve({ name, passed: error ? 0 : 1, failed: error ? 1 : 0 })
    })
  })
}

function runTests(name, ...args) {
  const directory = mkdtempSync(join(tmpdir(), 'duetto-report-'))
  const file = join(directory, 'report.json')
  const options = ['--allowOnly=false', '--reporter=default', '--reporter=json']
  const command = [binOf('vitest'), 'run', ...options, `--outputFile=${file}`, ...args]
  console.log(`\n── ${name}`)
  const { status } = spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit' })
  const report = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined
  rmSync(directory, { recursive: true })
  return { name, ...tally(status, report) }
}

const checks = await Promise.all([
  check('lint', binOf('oxlint'), '--deny-warnings'),
  check('format', binOf('oxfmt'), '--check'),
  check('types of the library', binOf('typescript', 'tsc'), '-p', '.'),
  check('types of the playground', binOf('typescript', 'tsc'), '-p', 'playground'),
  check('build', 'scripts/build.mjs'),
])
const results = [
  ...checks,
  runTests('tests', ...(withBrowser ? [] : ['--project=!browser'])),
  runTests(
    'tests on React 18, Solid 2 and React Compiler',
    '--config=test/compat/vitest.config.ts',
  ),
]

const total = (key) => results.reduce((sum, result) => sum + result[key], 0)

console.log()
for (const { name, failed } of results) console.log(`${failed ? 'FAIL' : 'ok  '} ${name}`)
if (!withBrowser) console.log(`\nThe browser tests did not run. ${noChromium}`)
console.log(`\n${total('passed')} passed, ${total('failed')} failed`)
process.exitCode = total('failed') === 0 ? 0 : 1
