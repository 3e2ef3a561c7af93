import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { bundleFile } from '../harness/bundle.mjs'
import { digits, duration, table, whole } from '../harness/format.mjs'
import { titles } from './titles.mjs'

/** Ten times the data takes about 10 times as long if the work is linear, and 100 if quadratic. */
const LIMIT = 25

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const libraries = [
  { id: 'core', title: 'Core' },
  { id: 'react', title: 'React' },
  { id: 'solid', title: 'Solid' },
]

async function measureLayer({ id }, workloads) {
  const bundle = await bundleFile(here(`${id}.mjs`), `growth-${id}`)
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--expose-gc', here('cell.mjs'), bundle, ...workloads.map((workload) => workload.id)],
    { env: { ...process.env, NODE_ENV: 'production' } },
  )
  return JSON.parse(stdout)
}

const ratioOf = ({ small, large }) => large / small
const isCliff = (cell) => ratioOf(cell) > LIMIT

/** Each workload at n and at 10n. It compares Duetto with itself, so it makes its own report. */
export const growth = {
  id: 'growth',
  packages: ['react', 'solid-js', 'jsdom'],
  libraries,
  workloads: Object.entries(titles).map(([id, title]) => ({ id, title })),
  async report() {
    const cells = []
    for (const layer of this.libraries) {
      for (const cell of await measureLayer(layer, this.workloads)) cells.push({ layer, ...cell })
    }
    const describe = (cell) => `${titles[cell.id]} (${cell.layer.title}), ${digits(ratioOf(cell))}×`
    const cliffs = cells.filter(isCliff)
    const [steepest] = cells.toSorted((a, b) => ratioOf(b) - ratioOf(a))
    const verdict = cliffs.length
      ? `**Above ${LIMIT}×:** ${cliffs.map(describe).join('; ')}.`
      : `None is above ${LIMIT}×. The steepest: ${describe(steepest)}.`
    const summary = `${cells.length} workloads ran at n and at 10n. ${verdict}`
    const rows = cells.map((cell) => [
      cell.layer.title,
      cell.id,
      whole(cell.n),
      duration(cell.small),
      duration(cell.large),
      `${digits(ratioOf(cell))}×${isCliff(cell) ? ' **cliff**' : ''}`,
    ])
    const details = table([['Layer', 'Workload', 'n', 'At n', 'At 10n', 'Ratio'], ...rows])
    const goal = `at most ${LIMIT}×: ${cliffs.length ? `**missed** by ${cliffs.map(describe).join('; ')}` : 'met'}`
    const title = `Ten times the data, the steepest of ${cells.length} workloads`
    return {
      details: `${details}\n\n${summary}`,
      rows: [[title, `${digits(ratioOf(steepest))}× the time`, '–', '–', goal]],
    }
  },
}
