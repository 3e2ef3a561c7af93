import { SourceMap } from 'node:module'
import { join, relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { root } from '../../scripts/project.mjs'

/** The most that `essentials` may take in either framework, minified and gzipped. */
export const BUDGET = 30_000

/** What a typical app imports. */
export const essentials = (framework) => `
  export { createStore, model } from 'duetto'
  export { Provider, useActions, useModel, useSelector } from 'duetto/${framework}'`

const gzipped = (code) => gzipSync(code, { level: 9 }).length

/** Splits minified code into runs of text, each with the module that it came from. */
function attribute(code, map, directory) {
  const sourceMap = new SourceMap(map)
  const runs = []
  code.split('\n').forEach((line, row) => {
    for (let column = 0; column < line.length; column++) {
      const source = sourceMap.findEntry(row, column).originalSource ?? runs.at(-1)?.source ?? ''
      if (runs.at(-1)?.source !== source) runs.push({ source, text: '' })
      runs.at(-1).text += line[column]
    }
  })
  return runs.map(({ source, text }) => ({
    name: source ? relative(root, join(directory, source)).replaceAll('\\', '/') : '(imports)',
    text,
  }))
}

/** Each module's minified bytes, and what the gzipped bundle would lose without them. */
function breakDown(runs) {
  const textOf = (chosen) => chosen.map(({ text }) => text).join('')
  const whole = gzipped(textOf(runs))
  return [...new Set(runs.map(({ name }) => name))]
    .map((name) => ({
      name,
      minified: Buffer.byteLength(textOf(runs.filter((run) => run.name === name))),
      gzipped: whole - gzipped(textOf(runs.filter((run) => run.name !== name))),
    }))
    .sort((a, b) => b.minified - a.minified)
}

/**
 * Bundles `source` as an app in `directory` would for production, leaving out only the frameworks.
 * `duetto` is the built package, so build it first.
 */
export async function measureBundle(source, directory = root) {
  const entry = join(directory, 'entry.js')
  const { output } = await build({
    root: directory,
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      {
        name: 'entry',
        enforce: 'pre',
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? source : null),
      },
    ],
    build: {
      write: false,
      sourcemap: 'hidden',
      modulePreload: false,
      rolldownOptions: {
        input: entry,
        external: ['react', 'react-dom', 'react/jsx-runtime', 'solid-js', 'solid-js/web'],
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'bundle.js' },
      },
    },
  })
  const [{ code, map }] = output
  return {
    code,
    minified: Buffer.byteLength(code),
    gzipped: gzipped(code),
    modules: breakDown(attribute(code, map, join(directory, 'dist'))),
  }
}
