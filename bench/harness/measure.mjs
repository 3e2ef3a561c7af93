// A suite's `start()` gives `openCell(workload, bundle)`, which starts a process and returns
// `{ ready, request(name, duration), close() }`. The requests are warm, round, profile and finish.
import { Results } from './results.mjs'

/** Unless a number of rounds was asked for, a slow workload stops early, but never below three. */
const FEWEST_ROUNDS = 3
const ROUNDS_MS_PER_LIBRARY = 2500

class Timeout extends Error {}

function withDeadline(promise, seconds) {
  let timer
  const deadline = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Timeout(`no answer in ${seconds} s`)), seconds * 1000)
  })
  return Promise.race([promise, deadline]).finally(() => clearTimeout(timer))
}

async function measureWorkload(runner, workload, bundles, { timing, rounds, timeout }) {
  const entrants = [...bundles].map(([library, bundle]) => ({
    library,
    cell: runner.openCell(workload, bundle),
    result: { samples: [] },
  }))

  async function attempt(entrant, work) {
    if (entrant.result.failure) return
    try {
      await withDeadline(work(entrant.cell, entrant.result), timeout)
    } catch (error) {
      entrant.result = { failure: error.message.split('\n')[0], timedOut: error instanceof Timeout }
      await entrant.cell.close()
    }
  }

  await Promise.all(entrants.map((entrant) => attempt(entrant, (cell) => cell.ready)))
  for (const entrant of entrants) {
    await attempt(entrant, (cell) => cell.request('warm', timing.warm))
  }
  const deadline = performance.now() + ROUNDS_MS_PER_LIBRARY * entrants.length
  for (let round = 0; round < (rounds ?? timing.rounds); round++) {
    if (!rounds && round >= FEWEST_ROUNDS && performance.now() > deadline) break
    // Each round starts with another library, so that none keeps a good or a bad turn.
    for (let turn = 0; turn < entrants.length; turn++) {
      await attempt(entrants[(round + turn) % entrants.length], async (cell, { samples }) => {
        samples.push(await cell.request('round', timing.round))
      })
    }
  }
  for (const entrant of entrants) {
    await attempt(entrant, async (cell, result) => {
      Object.assign(result, await cell.request('finish'))
    })
    await entrant.cell.close()
  }
  return entrants
}

/** Measures every workload of a suite on every library, one process at a time. */
export async function measure(suite, { rounds, timeout }) {
  const bundles = new Map()
  for (const library of suite.libraries) bundles.set(library.id, await suite.build(library))

  const results = new Results()
  const runner = await suite.start()
  try {
    for (const workload of suite.workloads) {
      const start = performance.now()
      const settings = { timing: suite.timing, rounds, timeout }
      for (const { library, result } of await measureWorkload(
        runner,
        workload,
        bundles,
        settings,
      )) {
        results.set(workload.id, library, result)
      }
      const seconds = ((performance.now() - start) / 1000).toFixed(1)
      console.error(`${suite.id}: ${workload.id} (${seconds} s)`)
    }
  } finally {
    await runner.stop()
  }
  return { results, host: runner.host }
}
