import { parseArgs } from 'node:util'

const usage = `npm run bench -- [options]

  --suite <ids>    the suites to run; "page" stands for react, solid and their pipelines
  --only <ids>     only these workloads
  --libs <ids>     only these libraries
  --rounds <n>     rounds for each cell
  --timeout <s>    give up on a cell that takes this long to answer (default 30)
  --profile        profile each chosen cell instead of timing it (default library: duetto)
  --write          write the figures of each suite into docs/performance.md
  --help           this text, and every id

Ids are separated by commas.`

const idsOf = (items) => items.map(({ id }) => id)

export function help(suites) {
  const describe = ({ id, workloads, libraries }) =>
    `${id}\n  workloads: ${idsOf(workloads).join(' ')}\n  libraries: ${idsOf(libraries).join(' ')}`
  return [usage, ...suites.map(describe)].join('\n\n')
}

function choose(option, text, items) {
  const known = [...new Set(idsOf(items))]
  const chosen = text?.split(',') ?? known
  const unknown = chosen.find((id) => !known.includes(id))
  if (unknown !== undefined) {
    throw new Error(`--${option} has no "${unknown}". Choose from: ${known.join(', ')}.`)
  }
  return ({ id }) => chosen.includes(id)
}

function count(option, text) {
  if (text === undefined) return undefined
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${option} takes a whole number, not "${text}".`)
  return Number(text)
}

/** Reads the command line. Its `suites` hold only the chosen workloads and libraries. */
export function readOptions(allSuites) {
  const text = { type: 'string' }
  const flag = { type: 'boolean' }
  const { values } = parseArgs({
    options: {
      suite: text,
      only: text,
      libs: text,
      rounds: text,
      timeout: text,
      profile: flag,
      write: flag,
      help: flag,
    },
  })
  const filtered = values.only !== undefined || values.libs !== undefined
  if (values.write && (filtered || values.profile)) {
    throw new Error('--write takes whole suites. Leave out --only, --libs and --profile.')
  }
  if (values.profile && !values.only) throw new Error('--profile needs a workload. Add --only.')

  const suiteIds = values.suite?.replace(/\bpage\b/, 'react,solid,react-pipeline,solid-pipeline')
  const candidates = allSuites.filter(choose('suite', suiteIds, allSuites))
  const libraryIds = values.libs ?? (values.profile ? 'duetto' : undefined)
  const isWorkload = choose(
    'only',
    values.only,
    candidates.flatMap((suite) => suite.workloads),
  )
  const isLibrary = choose(
    'libs',
    libraryIds,
    candidates.flatMap((suite) => suite.libraries),
  )
  const suites = candidates
    .map((suite) => ({
      ...suite,
      filtered,
      workloads: suite.workloads.filter(isWorkload),
      libraries: suite.libraries.filter(isLibrary),
    }))
    .filter(({ workloads, libraries }) => workloads.length > 0 && libraries.length > 0)
  if (suites.length === 0)
    throw new Error('No suite has those workloads and libraries. See --help.')

  return {
    ...values,
    suites,
    rounds: count('rounds', values.rounds),
    timeout: count('timeout', values.timeout) ?? 30,
  }
}
