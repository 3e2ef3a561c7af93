import { readFileSync, writeFileSync } from 'node:fs'
import { basename, join, relative } from 'node:path'
import { outputDirectory } from './bundle.mjs'
import { table } from './format.mjs'

const PROFILE_MS = 2000
const SHOWN = 25

/** For each line of a bundle, the module that it came from. The bundler heads each with a comment. */
function modulesByLine(bundle) {
  let current = ''
  return readFileSync(bundle, 'utf8')
    .split('\n')
    .map((line) => (current = line.match(/^\/\/(?:#region)? (\S+\.[cm]?jsx?)$/)?.[1] ?? current))
}

function hottestFunctions({ nodes, samples }, bundle) {
  const modules = modulesByLine(bundle)
  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]))
  const busy = samples.map((id) => frames.get(id)).filter((f) => f.functionName !== '(idle)')
  const counts = new Map()
  for (const { functionName, url, lineNumber } of busy) {
    const place = url.endsWith(basename(bundle))
      ? `${modules[lineNumber]} (bundle line ${lineNumber + 1})`
      : basename(url)
    const key = `${functionName || '(anonymous)'}\t${place}`
    counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, SHOWN)
    .map(([key, count]) => [`${((count / busy.length) * 100).toFixed(1)}%`, ...key.split('\t')])
}

/** Prints where one warmed cell spends its time, untimed preparation included. */
export async function profile(suite, workload, library) {
  const bundle = await suite.build(library)
  const runner = await suite.start()
  const cell = runner.openCell(workload, bundle)
  try {
    await cell.ready
    await cell.request('warm', suite.timing.warm)
    const recording = await cell.request('profile', PROFILE_MS)
    const file = join(outputDirectory, `${suite.id}-${workload.id}-${library.id}.cpuprofile`)
    writeFileSync(file, JSON.stringify(recording))
    console.log(`\n${suite.id}: ${workload.title}, on ${library.title}\n`)
    console.log(table([['Self', 'Function', 'Module'], ...hottestFunctions(recording, bundle)]))
    console.log(`\nBundle: ${relative('.', bundle)}\nFor DevTools: ${relative('.', file)}`)
  } finally {
    await cell.close()
    await runner.stop()
  }
}
