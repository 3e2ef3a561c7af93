import { fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { bundleFile } from '../harness/bundle.mjs'
import { within } from '../harness/targets.mjs'
import { workloads } from './workloads.mjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const libraries = [
  { id: 'duetto', title: 'Duetto' },
  { id: 'zustand', title: 'zustand' },
  { id: 'easy-peasy', title: 'easy-peasy' },
  { id: 'redux-toolkit', title: 'Redux Toolkit' },
  { id: 'valtio', title: 'valtio' },
  { id: 'mobx', title: 'MobX' },
  { id: 'legend-state', title: 'Legend-State' },
  { id: 'deepsignal', title: 'deepsignal' },
  { id: 'solid-store', title: 'Solid store' },
  { id: 'signals', title: 'Bare signals', floor: true },
]

const peers = libraries.filter(({ id, floor }) => id !== 'duetto' && !floor).map(({ id }) => id)

function targets(results) {
  const time = (workload, library) => results.median(workload, library, 'time')
  const fastest = (workload, ids) => results.least(workload, ids, 'time')
  const against = (workload, rivals) =>
    time(workload, 'duetto') / fastest(workload, [rivals].flat())
  return [
    within('edit', 1, 'the fastest peer', against('edit', peers)),
    within('key', 1, 'the fastest peer', against('key', peers)),
    within('counter', 3, 'zustand', against('counter', 'zustand')),
    within('sum', 4, 'zustand', against('sum', 'zustand')),
    within('sum', 1, 'MobX', against('sum', 'mobx')),
    within('remove', 5, 'the fastest peer', against('remove', peers)),
    within('subscribe', 2, 'the fastest peer', against('subscribe', peers)),
  ]
}

function openCell(workload, bundle) {
  const child = fork(here('cell.mjs'), [workload.id, bundle], {
    execArgv: ['--expose-gc'],
    env: { ...process.env, NODE_ENV: 'production' },
  })
  const ended = new Promise((resolve) =>
    child.once('exit', (code, signal) => resolve(signal ?? code)),
  )
  const reply = () =>
    new Promise((resolve, reject) => {
      child.once('message', ({ value, error }) =>
        error ? reject(new Error(error)) : resolve(value),
      )
      ended.then((cause) => reject(new Error(`its process ended (${cause})`)))
    })
  return {
    ready: reply(),
    request(name, duration) {
      child.send({ name, duration })
      return reply()
    },
    close() {
      child.kill('SIGKILL')
      return ended
    },
  }
}

export const store = {
  id: 'store',
  packages: [
    'zustand',
    'easy-peasy',
    '@reduxjs/toolkit',
    'valtio',
    'mobx',
    '@legendapp/state',
    'deepsignal',
    'solid-js',
    '@preact/signals-core',
  ],
  libraries,
  workloads,
  metrics: { time: 'Time for one operation' },
  weighedBeside: ['mobx', 'valtio'],
  timing: { warm: 400, round: 100, rounds: 7 },
  targets,
  build: (library) => bundleFile(here(`libraries/${library.id}.mjs`), `store-${library.id}`),
  start: async () => ({ openCell, stop() {} }),
}
