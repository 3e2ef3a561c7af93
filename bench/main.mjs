import { growth } from './growth/suite.mjs'
import { chart } from './harness/chart.mjs'
import { measure } from './harness/measure.mjs'
import { help, readOptions } from './harness/options.mjs'
import { profile } from './harness/profile.mjs'
import { publishChart, publishFigures } from './harness/publish.mjs'
import { report } from './harness/report.mjs'
import { summarize } from './harness/summary.mjs'
import { pageSuites } from './page/suites.mjs'
import { saving } from './saving/suite.mjs'
import { size } from './size.mjs'
import { store } from './store/suite.mjs'

const suites = [store, ...pageSuites, saving, growth, size]

let options
try {
  options = readOptions(suites)
} catch (error) {
  console.error(error.message)
  process.exit(2)
}

const print = (suite, figures) => console.log(`\n## ${suite.id}\n\n${figures}\n`)

async function profileCells(suite) {
  for (const workload of suite.workloads) {
    for (const library of suite.libraries) await profile(suite, workload, library)
  }
}

async function runOwnReport(suite) {
  const { details, rows } = await suite.report()
  print(suite, details)
  if (options.write) publishFigures(suites, suite, rows)
}

async function time(suite) {
  const { results, host } = await measure(suite, options)
  print(suite, report(suite, results))
  // A slow peer is a result. A wrong one, or a Duetto that does not finish, is a fault.
  const isFault = ([name, { timedOut }]) => !timedOut || name.endsWith(' duetto')
  if (results.failures.some(isFault)) process.exitCode = 1
  if (!options.write) return
  publishFigures(suites, suite, summarize(suite, results), host)
  if (suite.id === store.id) publishChart(chart(suite, results))
}

if (options.help) console.log(help(suites))
else {
  for (const suite of options.suites) {
    if (suite.report) await runOwnReport(suite)
    else await (options.profile ? profileCells(suite) : time(suite))
  }
}
