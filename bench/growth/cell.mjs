// Times the chosen workloads of one layer at n and at 10n, and prints the figures as JSON.
// A workload is `prepare(n)`, which returns the job. The job returns a value that must equal `n`.
import { pathToFileURL } from 'node:url'
import { JSDOM } from 'jsdom'

/** A smaller page dies young, which the garbage collector makes twice as cheap for each row. */
const SIZE = 2000
const RUNS = 5
/** A cliff is plain to see after one run. */
const ENOUGH_MS = 1500

const { window } = new JSDOM()
Object.assign(globalThis, { window, document: window.document })
globalThis.navigator ??= window.navigator

const [bundle, ...chosen] = process.argv.slice(2)
const { workloads } = await import(pathToFileURL(bundle).href)

/**
 * The best time of one job. The small size runs ten jobs in a row, so that both sizes fill the
 * heap and the processor's cache alike.
 */
async function bestTime(id, n, count) {
  let best = Infinity
  const deadline = performance.now() + ENOUGH_MS
  for (let run = 0; run < RUNS && (!run || performance.now() < deadline); run++) {
    const jobs = Array.from({ length: count }, () => workloads[id](n))
    // A full collection would drop optimized code, and the job would be timed while that is made again.
    globalThis.gc({ type: 'minor' })
    globalThis.gc({ type: 'minor' })
    const start = performance.now()
    for (const job of jobs) {
      const done = await job()
      if (done !== n) throw new Error(`${id} did ${done} of ${n} steps.`)
    }
    best = Math.min(best, (performance.now() - start) / count)
  }
  return best
}

const cells = []
for (const id of chosen.filter((name) => name in workloads)) {
  const small = await bestTime(id, SIZE, 10)
  cells.push({ id, n: SIZE, small, large: await bestTime(id, 10 * SIZE, 1) })
}
process.stdout.write(JSON.stringify(cells), () => process.exit())
