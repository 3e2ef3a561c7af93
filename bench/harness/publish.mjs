import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, totalmem, type } from 'node:os'
import { join } from 'node:path'
import { binOf, root } from '../../scripts/project.mjs'
import { table } from './format.mjs'

const page = join(root, 'docs/performance.md')
const [OPEN, CLOSE] = ['<!-- figures -->', '<!-- end of figures -->']
const HEAD = ['Suite', 'Workload', 'Duetto', 'Best other', 'Ratio', 'Target']

function installedVersion(name) {
  const manifest = ['bench', '.']
    .map((directory) => join(root, directory, 'node_modules', name, 'package.json'))
    .find(existsSync)
  return JSON.parse(readFileSync(manifest, 'utf8')).version
}

function provenance(suites, browser) {
  const machine = [
    `${cpus()[0].model.trim()}, ${availableParallelism()} cores`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    type(),
    `Node ${process.versions.node}`,
    browser,
  ].filter(Boolean)
  const names = new Set(suites.flatMap(({ packages }) => packages))
  const versions = [...names].map((name) => `${name} ${installedVersion(name)}`)
  return `From \`npm run bench -- --write\` on ${machine.join(', ')}; with ${versions.join(', ')}.`
}

const cellsOf = (line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim())

/** Replaces one suite's rows in the table of the performance page. The other suites keep theirs. */
export function publishFigures(suites, suite, rows, browser) {
  const text = readFileSync(page, 'utf8')
  const [start, end] = [text.indexOf(OPEN), text.indexOf(CLOSE)]
  if (start < 0 || end < start) throw new Error(`${page} needs the markers ${OPEN} and ${CLOSE}.`)
  const old = text.slice(start, end)
  const kept = old.split('\n').map(cellsOf)
  const body = suites.flatMap(({ id }) =>
    id === suite.id ? rows.map((row) => [id, ...row]) : kept.filter(([first]) => first === id),
  )
  const parts = [
    text.slice(0, start) + OPEN,
    table([HEAD, ...body]),
    provenance(suites, browser ?? /Chromium [\d.]+, headless/.exec(old)?.[0]),
    text.slice(end),
  ]
  writeFileSync(page, parts.join('\n\n'))
  execFileSync(process.execPath, [binOf('oxfmt'), page], { cwd: root })
}

export const publishChart = (svg) => writeFileSync(join(root, 'docs/performance.svg'), svg)
