import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, totalmem, type } from 'node:os'
import { join } from 'node:path'
import { binOf, root } from '../../scripts/project.mjs'

const page = join(root, 'docs/performance.md')

function installedVersion(name) {
  const manifest = ['bench', '.']
    .map((directory) => join(root, directory, 'node_modules', name, 'package.json'))
    .find(existsSync)
  return JSON.parse(readFileSync(manifest, 'utf8')).version
}

function provenance(suite, { rounds, host }) {
  const command = `npm run bench -- --suite ${suite.id}${rounds ? ` --rounds ${rounds}` : ''} --write`
  const machine = [
    `${cpus()[0].model.trim()}, ${availableParallelism()} cores`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    type(),
    host ?? `Node ${process.versions.node}`,
  ]
  const versions = suite.packages.map((name) => `${name} ${installedVersion(name)}`)
  return `From \`${command}\` on ${machine.join(', ')}; with ${versions.join(', ')}.`
}

/** Replaces what stands between a suite's two markers in the performance page, and nothing else. */
export function publishFigures(suite, figures, circumstances) {
  const [open, close] = [`<!-- figures: ${suite.id} -->`, `<!-- end: ${suite.id} -->`]
  const text = readFileSync(page, 'utf8')
  const [start, end] = [text.indexOf(open), text.indexOf(close)]
  if (start < 0 || end < start) throw new Error(`${page} needs the markers ${open} and ${close}.`)
  const parts = [
    text.slice(0, start) + open,
    figures,
    provenance(suite, circumstances),
    text.slice(end),
  ]
  writeFileSync(page, parts.join('\n\n'))
  execFileSync(process.execPath, [binOf('oxfmt'), page], { cwd: root })
}

export const publishChart = (svg) => writeFileSync(join(root, 'docs/performance.svg'), svg)
