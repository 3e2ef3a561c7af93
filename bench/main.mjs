import { measure } from './harness/measure.mjs'
import { help, readOptions } from './harness/options.mjs'
import { profile } from './harness/profile.mjs'
import { report } from './harness/report.mjs'
import { store } from './store/suite.mjs'

const suites = [store]

let options
try {
  options = readOptions(suites)
} catch (error) {
  console.error(error.message)
  process.exit(2)
}

async function profileCells(suite) {
  for (const workload of suite.workloads) {
    for (const library of suite.libraries) await profile(suite, workload, library)
  }
}

async function time(suite) {
  const results = await measure(suite, options)
  console.log(`\n## ${suite.id}\n\n${report(suite, results, { brief: true })}\n`)
  // A slow peer is a result. A wrong one, or a Duetto that does not finish, is a fault.
  const isFault = ([name, { timedOut }]) => !timedOut || name.endsWith(' duetto')
  if (results.failures.some(isFault)) process.exitCode = 1
}

if (options.help) console.log(help(suites))
else for (const suite of options.suites) await (options.profile ? profileCells(suite) : time(suite))
