import { fileURLToPath } from 'node:url'
import solidPlugin from 'vite-plugin-solid'
import { builtEntries, bundleFile } from '../harness/bundle.mjs'
import { MEAN, fasterThan, within } from '../harness/targets.mjs'
import { startBrowser } from './browser.mjs'
import { migrationWorkloads, pipelineWorkloads, tableWorkloads } from './scenarios.mjs'
import { widgetWorkloads } from './widget-workloads.mjs'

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

/** Duetto's mean script time over that of the best of the rivals. */
function meanRatio(results, workloads, rivals) {
  const mean = (library) => results.mean(workloads, library, 'script')
  return mean('duetto') / Math.min(...rivals.map(mean))
}

const meanTargets = (workloads, factor, description, rivals) => (results) => [
  within(MEAN, factor, description, meanRatio(results, workloads, rivals)),
]

function reactTargets(results) {
  const against = (workload, rival) =>
    results.median(workload, 'duetto', 'script') / results.median(workload, rival, 'script')
  const peers = ['zustand', 'mobx', 'legend-state', 'easy-peasy']
  return [
    ...meanTargets(tableWorkloads, 1, 'the best peer', peers)(results),
    within('edit-one-10k', 1, 'MobX', against('edit-one-10k', 'mobx')),
    fasterThan('select-10k', 2, 'zustand', against('select-10k', 'zustand')),
  ]
}

const isLarge = ({ id }) => id.endsWith('-10k')

const react = pageSuite({
  id: 'react',
  packages: ['react', 'zustand', 'mobx', 'mobx-react-lite', '@legendapp/state', 'easy-peasy'],
  libraries: [
    { id: 'duetto', title: 'Duetto', app: 'react/duetto.jsx' },
    { id: 'zustand', title: 'zustand', app: 'react/zustand.jsx' },
    { id: 'mobx', title: 'MobX', app: 'react/mobx.jsx' },
    { id: 'legend-state', title: 'Legend-State', app: 'react/legend-state.jsx' },
    { id: 'easy-peasy', title: 'easy-peasy', app: 'react/easy-peasy.jsx' },
  ],
  workloads: tableWorkloads,
  averaged: true,
  isListed: isLarge,
  targets: reactTargets,
})

// Ordinary updates, with no transition under way.
const updates = tableWorkloads.filter((workload) => workload.updates && isLarge(workload))

const transitions = pageSuite({
  id: 'transitions',
  packages: ['react'],
  libraries: [
    { id: 'duetto', title: 'Transitions provider', app: 'react/duetto-transitions.jsx' },
    { id: 'ordinary', title: 'Ordinary provider', app: 'react/duetto-provider.jsx' },
  ],
  workloads: updates,
  averaged: true,
  targets: meanTargets(updates, 1.05, 'the ordinary provider', ['ordinary']),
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
  targets: (results) => [
    fasterThan(MEAN, 1.15, "Solid's store", meanRatio(results, tableWorkloads, ['solid-store'])),
  ],
})

const pipelineIn = (framework, packageName, factor) =>
  pageSuite({
    id: `${framework}-pipeline`,
    packages: [packageName],
    libraries: [
      { id: 'duetto', title: 'Pipeline', app: `${framework}/button-pipeline.jsx` },
      { id: 'by-hand', title: 'By hand', app: `${framework}/button-by-hand.jsx` },
    ],
    workloads: pipelineWorkloads,
    averaged: true,
    targets: meanTargets(pipelineWorkloads, factor, 'the one by hand', ['by-hand']),
  })

const widgetIn = (framework, packageName, factor, ...others) =>
  pageSuite({
    id: `${framework}-widget`,
    packages: [packageName],
    libraries: [
      { id: 'duetto', title: 'Pipeline', app: `${framework}/widget-pipeline.jsx` },
      { id: 'by-hand', title: 'By hand', app: `${framework}/widget-by-hand.jsx` },
      ...others,
    ],
    workloads: widgetWorkloads,
    averaged: true,
    targets: (results) =>
      [{ id: 'by-hand', title: 'By hand' }, ...others].map(({ id, title }) => {
        const mean = (library) => results.mean(widgetWorkloads, library, 'script')
        const rival = `the one ${title.toLowerCase()}`
        return within(MEAN, factor, rival, mean('duetto') / mean(id))
      }),
  })

const spreadByHand = { id: 'spread', title: 'Spread by hand', app: 'solid/widget-spread.jsx' }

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
    migrationWorkloads.flatMap(({ id, mounts }) => {
      const ratio = (metric) =>
        results.median(id, 'duetto', metric) / results.median(id, 'easy-peasy', metric)
      if (mounts) return within(id, 1.2, 'easy-peasy in script time', ratio('script'))
      return Object.entries({ action: 'the store', script: 'script time' }).map(([metric, name]) =>
        fasterThan(id, 20, `easy-peasy in ${name}`, ratio(metric)),
      )
    }),
})

export const pageSuites = [
  react,
  transitions,
  solid,
  pipelineIn('react', 'react', 1.3),
  pipelineIn('solid', 'solid-js', 1.6),
  widgetIn('react', 'react', 1.3),
  widgetIn('solid', 'solid-js', 1.6, spreadByHand),
  migration,
]
