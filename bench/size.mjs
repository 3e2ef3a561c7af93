import { join } from 'node:path'
import { root } from '../scripts/project.mjs'
import { essentials, measureBundle } from '../test/size/measure.mjs'
import { table, whole } from './harness/format.mjs'
import { targetTable } from './harness/report.mjs'
import { verdictOf } from './harness/summary.mjs'
import { atMost } from './harness/targets.mjs'

const TARGET = 17_000

const exportsOf = (imports) =>
  Object.entries(imports)
    .map(([from, names]) => `export { ${names} } from '${from}'`)
    .join('\n')

const peer = (id, title, imports) => ({ id, title, source: exportsOf(imports) })

const libraries = [
  { id: 'duetto', title: 'Duetto for React', source: essentials('react') },
  { id: 'duetto', title: 'Duetto for Solid', source: essentials('solid') },
  peer('zustand', 'zustand', { zustand: 'create' }),
  peer('easy-peasy', 'easy-peasy', {
    'easy-peasy': 'action, createStore, StoreProvider, useStoreActions, useStoreState',
  }),
  peer('redux-toolkit', 'Redux Toolkit, without React bindings', {
    '@reduxjs/toolkit': 'configureStore, createSlice',
  }),
  peer('valtio', 'valtio', { valtio: 'proxy, useSnapshot' }),
  peer('mobx', 'MobX', { mobx: 'makeAutoObservable', 'mobx-react-lite': 'observer' }),
  peer('legend-state', 'Legend-State', {
    '@legendapp/state': 'observable',
    '@legendapp/state/react': 'useSelector',
  }),
  peer('deepsignal', 'deepsignal, without React bindings', { 'deepsignal/core': 'deepSignal' }),
  peer('solid-store', 'Solid store', { 'solid-js/store': 'createStore, produce' }),
]

const extras = [
  'persist',
  'undoable',
  'resource',
  'optimistic',
  'validate',
  'devtools',
  'fromClass',
  'settings',
  'serialize, deserialize',
]
  .map((names) => ({ duetto: names }))
  .concat(
    {
      duetto: 'pipeline, defaultProps, inject, derive, handlers',
      'duetto/react': 'component, render',
    },
    { duetto: 'matches', 'duetto/react': 'Each' },
    {
      'duetto/react/transitions': 'Provider as TransitionProvider, startTransition, useTransition',
    },
  )

const importsIn = (source) =>
  [...source.matchAll(/{ (.*?) }/g)].map(([, names]) => names).join(', ')

async function extrasTable() {
  const base = await measureBundle(essentials('react'))
  const rows = [['Importing this as well', 'Adds, gzipped']]
  for (const source of extras.map(exportsOf)) {
    const { gzipped } = await measureBundle(`${essentials('react')}\n${source}`)
    rows.push([importsIn(source), whole(gzipped - base.gzipped)])
  }
  return table(rows)
}

/** Bytes need no rounds and no processes, so this suite makes its own report. */
export const size = {
  id: 'size',
  packages: ['vite'],
  workloads: [{ id: 'bytes' }],
  libraries,
  async report() {
    const sizes = []
    for (const library of this.libraries) {
      const directory = library.id === 'duetto' ? root : join(root, 'bench')
      sizes.push({ ...library, ...(await measureBundle(library.source, directory)) })
    }
    const details = table([
      ['Library', 'Imports', 'Minified', 'Gzipped'],
      ...sizes.map((it) => [it.title, importsIn(it.source), whole(it.minified), whole(it.gzipped)]),
    ])
    const own = sizes.filter(({ id }) => id === 'duetto')
    if (own.length === 0) return { details }
    const targets = own.map(({ title, gzipped }) => atMost(title, TARGET, 'bytes', gzipped))
    const peers = sizes
      .filter(({ id }) => ['zustand', 'easy-peasy', 'mobx'].includes(id))
      .map(({ title, gzipped }) => `${title}, ${whole(gzipped)}`)
    return {
      details: [targetTable(targets), details, await extrasTable()].join('\n\n'),
      rows: own.map(({ title, gzipped }, index) => [
        `${title}, in gzipped bytes`,
        whole(gzipped),
        index ? '–' : peers.join('; '),
        '–',
        verdictOf(targets[index]),
      ]),
    }
  },
}
