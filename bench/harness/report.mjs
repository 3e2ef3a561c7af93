import { digits, duration, table, whole } from './format.mjs'
import { spread } from './statistics.mjs'

export function targetTable(targets) {
  const rows = targets.map(({ subject, goal, measured, met }) => [
    subject,
    goal,
    measured ?? 'not measured',
    measured === undefined ? '–' : met ? 'met' : '**missed**',
  ])
  return table([['Workload', 'Target', 'Measured', 'Result'], ...rows])
}

const rivalsOf = (suite) => suite.libraries.filter(({ id, floor }) => id !== 'duetto' && !floor)

function timeTable(suite, results, metric) {
  const contenders = suite.libraries.filter(({ floor }) => !floor).map(({ id }) => id)
  const figure = (workload, library) => {
    const { failure, timedOut } = results.cell(workload, library)
    if (failure) return timedOut ? 'did not finish' : 'failed'
    const median = results.median(workload, library, metric)
    const best = median === results.least(workload, contenders, metric)
    const values = results.values(workload, library, metric)
    const time = best ? `**${duration(median)}**` : duration(median)
    return values.length > 1 ? `${time} ±${whole(spread(values) * 100)}%` : time
  }
  const rows = suite.workloads.map(({ id }) => [
    id,
    ...suite.libraries.map((library) => figure(id, library.id)),
  ])
  if (suite.averaged) {
    const means = suite.libraries.map(({ id }) => results.mean(suite.workloads, id, metric))
    rows.push(['Geometric mean', ...means.map((mean) => (mean ? duration(mean) : '–'))])
  }
  return table([[suite.metrics[metric], ...suite.libraries.map(({ title }) => title)], ...rows])
}

function memoryTable(suite, results) {
  const rows = suite.workloads
    .filter((workload) => workload.weigh)
    .map(({ id }) => [
      id,
      ...suite.libraries.map((library) => {
        const { bytes } = results.cell(id, library.id)
        return bytes === undefined ? '–' : whole(bytes)
      }),
    ])
  const head = ['Bytes a row', ...suite.libraries.map(({ title }) => title)]
  return rows.length > 0 && table([head, ...rows])
}

/** Every workload where a rival's median beats Duetto's, and by how much. */
function lossTable(suite, results) {
  const metrics = Object.keys(suite.metrics)
  const winners = (workload, metric) =>
    rivalsOf(suite)
      .map(({ id, title }) => ({
        title,
        lead: results.median(workload, 'duetto', metric) / results.median(workload, id, metric),
      }))
      .filter(({ lead }) => lead > 1)
      .sort((a, b) => b.lead - a.lead)
      .map(({ title, lead }) => `${title} ${digits(lead)}×`)
      .join(', ')
  const rows = suite.workloads
    .map(({ id }) => [id, ...metrics.map((metric) => winners(id, metric) || '–')])
    .filter(([, ...cells]) => cells.some((cell) => cell !== '–'))
  const head = ['Where another is faster', ...Object.values(suite.metrics)]
  return rows.length > 0 && table([head, ...rows])
}

/** All of a suite's figures, for the terminal. */
export function report(suite, results) {
  const targets = suite.targets(results).filter(({ measured }) => measured || !suite.filtered)
  return [
    targets.length > 0 && targetTable(targets),
    ...Object.keys(suite.metrics).map((metric) => timeTable(suite, results, metric)),
    memoryTable(suite, results),
    lossTable(suite, results),
    results.failures
      .map(([name, { failure }]) => `- No figure for \`${name}\`: ${failure}`)
      .join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n')
}
