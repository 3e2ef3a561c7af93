// One workload on one library, in a process of its own. It answers the parent's requests in turn.
import { Session } from 'node:inspector/promises'
import { isDeepStrictEqual } from 'node:util'
import { pathToFileURL } from 'node:url'
import * as reference from './libraries/reference.mjs'
import { workloads } from './workloads.mjs'

/** Batches grow until they take this long, so that reading the clock costs nothing. */
const BATCH_MS = 2

const [workloadId, bundle] = process.argv.slice(2)
const workload = workloads.find(({ id }) => id === workloadId)
const library = await import(pathToFileURL(bundle).href)

/** Counts callbacks, and folds every value that a workload sees into a checksum. */
function createTally() {
  const totals = { callbacks: 0, checksum: 0 }
  const use = (value) => {
    totals.checksum = (Math.imul(totals.checksum, 31) + value) & 0x3fff_ffff
  }
  const hear = (value) => {
    totals.callbacks++
    use(value)
  }
  return { totals, use, hear }
}

/** Two scavenges move prepared data out of the nursery, so that a step pays for its own garbage only. */
function collectYoung() {
  globalThis.gc({ type: 'minor' })
  globalThis.gc({ type: 'minor' })
}

function begin(subject) {
  const tally = createTally()
  const { prepare, step, read } = workload.start(subject, tally)
  let done = 0
  return {
    /** Runs `count` steps, and returns the milliseconds that they took. */
    batch(count) {
      prepare?.(count)
      if (workload.maxBatch === 1) collectYoung()
      const end = done + count
      const start = performance.now()
      for (let n = done; n < end; n++) step(n)
      const elapsed = performance.now() - start
      done = end
      return elapsed
    },
    outcome: () => ({ state: JSON.stringify(read()), ...tally.totals }),
  }
}

let run
let batchSize = 1
const batches = []

function runFor(duration) {
  const deadline = performance.now() + duration
  let elapsed = 0
  let steps = 0
  do {
    const took = run.batch(batchSize)
    batches.push(batchSize)
    elapsed += took
    steps += batchSize
    if (took < BATCH_MS) batchSize = Math.min(batchSize * 2, workload.maxBatch ?? Infinity)
  } while (performance.now() < deadline)
  return { time: elapsed / steps }
}

function heapUsed() {
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

// Held here so that nothing is collected between the two readings.
const weighed = []

function bytesPerRow() {
  const before = heapUsed()
  weighed.push(workload.weigh(library, createTally()))
  return (heapUsed() - before) / workload.rows
}

const requests = {
  warm(duration) {
    run = begin(library)
    runFor(duration)
  },

  round: runFor,

  async profile(duration) {
    const session = new Session()
    session.connect()
    await session.post('Profiler.enable')
    await session.post('Profiler.setSamplingInterval', { interval: 200 })
    await session.post('Profiler.start')
    runFor(duration)
    return (await session.post('Profiler.stop')).profile
  },

  finish() {
    const expectedRun = begin(reference)
    for (const count of batches) expectedRun.batch(count)
    const { state, ...totals } = run.outcome()
    const { state: expectedState, ...expectedTotals } = expectedRun.outcome()
    if (state !== expectedState) throw new Error('its final state is wrong')
    if (!isDeepStrictEqual(totals, expectedTotals)) {
      throw new Error(`it saw ${JSON.stringify(totals)}, not ${JSON.stringify(expectedTotals)}`)
    }
    return workload.weigh ? { bytes: bytesPerRow() } : {}
  },
}

process.on('message', async ({ name, duration }) => {
  try {
    process.send({ value: await requests[name](duration) })
  } catch (error) {
    process.send({ error: error.message })
  }
})
process.send({})
