import { fileURLToPath } from 'node:url'
import solidPlugin from 'vite-plugin-solid'
import { builtEntries, bundleFile } from '../harness/bundle.mjs'
import { fasterThan, within } from '../harness/targets.mjs'
import { startBrowser } from './browser.mjs'
import { migrationWorkloads, pipelineWorkloads, tableWorkloads } from './scenarios.mjs'

const metrics = { script: 'Script time', paint: 'Time to paint' }

function pageSuite(suite) {
  return {
    metrics,
    timing: { warm: 250, round: 100, rounds: 5 },
    start: startBrowser,
    build({ id, app, alias }) {
      const file = fileURLToPath(new URL(app, import.meta.url))
      const plugins = app.startsWith('solid/') ? [solidPlugin()] : []
      return bundleFile(file, `${suite.id}-${id}`, { plugins, alias })
    },
    ...suite,
  }
}

/** One target for each metric: Duetto's geometric mean over the best of the rivals'. */
const meanTargets = (workloads, factor, description, rivals) => (results) =>
  Object.entries(metrics).map(([metric, title]) => {
    const mean = (library) => results.mean(workloads, library, metric)
    const ratio = mean('duetto') / Math.min(...rivals.map(mean))
    return within(`${title}, geometric mean`, factor, description, ratio)
  })

const react = pageSuite({
  id: 'react',
  packages: ['react', 'zustand', 'mobx', 'mobx-react-lite', 'easy-peasy'],
  libraries: [
    { id: 'duetto', title: 'Duetto', app: 'react/duetto.jsx' },
    { id: 'zustand', title: 'zustand', app: 'react/zustand.jsx' },
    { id: 'mobx', title: 'MobX', app: 'react/mobx.jsx' },
    { id: 'easy-peasy', title: 'easy-peasy', app: 'react/easy-peasy.jsx' },
  ],
  workloads: tableWorkloads,
  averaged: true,
  targets: meanTargets(tableWorkloads, 1, 'the best peer', ['zustand', 'mobx', 'easy-peasy']),
})

const solid = pageSuite({
  id: 'solid',
  packages: ['solid-js'],
  libraries: [
    { id: 'duetto', title: 'Duetto', app: 'solid/duetto.jsx' },
    { id: 'solid-store', title: 'Solid store', app: 'solid/solid-store.jsx' },
  ],
  workloads: tableWorkloads,
  averaged: true,
  targets: meanTargets(tableWorkloads, 1.1, "Solid's store", ['solid-store']),
})

const pipelineIn = (framework, packageName) =>
  pageSuite({
    id: `${framework}-pipeline`,
    packages: [packageName],
    libraries: [
      { id: 'duetto', title: 'Pipeline', app: `${framework}/button-pipeline.jsx` },
      { id: 'by-hand', title: 'By hand', app: `${framework}/button-by-hand.jsx` },
    ],
    workloads: pipelineWorkloads,
    averaged: true,
    targets: meanTargets(pipelineWorkloads, 1.3, 'the one by hand', ['by-hand']),
  })

const migrationEntry = builtEntries().find(({ find }) => find.test('duetto/easy-peasy'))

const migration = pageSuite({
  id: 'migration',
  packages: ['react', 'easy-peasy'],
  libraries: [
    {
      id: 'duetto',
      title: 'duetto/easy-peasy',
      app: 'migration/easy-peasy.jsx',
      alias: [{ ...migrationEntry, find: /^easy-peasy$/ }],
    },
    { id: 'easy-peasy', title: 'easy-peasy', app: 'migration/easy-peasy.jsx' },
    { id: 'use-state', title: 'Bare useState', app: 'migration/use-state.jsx', floor: true },
  ],
  workloads: migrationWorkloads,
  metrics: { action: 'Time in the store', ...metrics },
  targets: (results) =>
    migrationWorkloads.flatMap(({ id }) =>
      Object.entries({ action: 'the store', script: 'script time' }).map(([metric, name]) => {
        const time = (library) => results.median(id, library, metric)
        return fasterThan(id, 20, `easy-peasy in ${name}`, time('duetto') / time('easy-peasy'))
      }),
    ),
})

export const pageSuites = [
  react,
  solid,
  pipelineIn('react', 'react'),
  pipelineIn('solid', 'solid-js'),
  migration,
]
