// A suite's rows in the manual's one table: workload, Duetto, the best of the others, ratio, targets.
import { digits, duration, whole } from './format.mjs'
import { MEAN } from './targets.mjs'

export const verdictOf = ({ goal, measured, met }) =>
  `${goal}: ${measured}, ${met ? 'met' : '**missed**'}`

/** One row. `figureOf` gives a library's figure, which is NaN or missing where it has none. */
function compare(title, rivals, figureOf, show, targets = []) {
  const [best] = rivals
    .map((rival) => ({ ...rival, figure: figureOf(rival.id) }))
    .filter(({ figure }) => figure > 0)
    .sort((a, b) => a.figure - b.figure)
  const own = figureOf('duetto')
  const verdicts = targets.map(verdictOf).join('; ')
  return [
    title,
    show(own),
    `${best.title}, ${show(best.figure)}`,
    digits(own / best.figure),
    verdicts,
  ]
}

export function summarize(suite, results) {
  const rivals = suite.libraries.filter(({ id, floor }) => id !== 'duetto' && !floor)
  const metric = suite.metrics.script ? 'script' : 'time'
  const targets = suite.targets(results)
  const targetsOf = (id) => targets.filter(({ subject }) => subject === id)
  const mean = (library) => results.mean(suite.workloads, library, metric)
  const timeRow = ({ id, title }) =>
    compare(
      title,
      rivals,
      (library) => results.median(id, library, metric),
      duration,
      targetsOf(id),
    )
  const memoryRows = ({ id, weighed }) =>
    rivals
      .filter((rival) => suite.weighedBeside.includes(rival.id))
      .map((rival) =>
        compare(weighed, [rival], (library) => results.cell(id, library).bytes, whole),
      )
  return [
    ...(suite.averaged
      ? [compare(`Mean of all ${suite.workloads.length}`, rivals, mean, duration, targetsOf(MEAN))]
      : []),
    ...suite.workloads.filter(suite.isListed ?? (() => !suite.averaged)).map(timeRow),
    ...suite.workloads.filter(({ weighed }) => weighed).flatMap(memoryRows),
  ]
}
