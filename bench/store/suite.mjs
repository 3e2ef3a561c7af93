import { fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { bundleFile } from '../harness/bundle.mjs'
import { atMost, fasterThan, within } from '../harness/targets.mjs'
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
  const bytes = (workload) => results.cell(workload, 'duetto')?.bytes
  const besideZustand = peers.filter((id) => id !== 'zustand')
  return [
    fasterThan('edit', 25, 'zustand', against('edit', 'zustand')),
    fasterThan('edit', 200, 'easy-peasy', against('edit', 'easy-peasy')),
    within('edit', 1, 'MobX', against('edit', 'mobx')),
    within('edit', 1.25, 'the fastest peer', against('edit', peers)),
    within(
      'edit-100k',
      2.5,
      'its own time at 10,000',
      time('edit-100k', 'duetto') / time('edit', 'duetto'),
    ),
    within('key', 1.2, 'the fastest peer', against('key', peers)),
    fasterThan('find', 10, 'zustand', against('find', 'zustand')),
    atMost('find', 2000, 'bytes a subscriber', bytes('find')),
    within('counter', 3, 'zustand', against('counter', 'zustand')),
    within('counter', 1, 'every other peer', against('counter', besideZustand)),
    within('sum', 5, 'zustand', against('sum', 'zustand')),
    within('sum', 1, 'MobX', against('sum', 'mobx')),
    within('sum', 1, "Solid's store", against('sum', 'solid-store')),
    within('push', 5, 'zustand', against('push', 'zustand')),
    within('remove', 6, 'MobX', against('remove', 'mobx')),
    within('sort', 1.5, 'zustand', against('sort', 'zustand')),
    within('snapshot', 1.5, 'zustand', against('snapshot', 'zustand')),
    fasterThan('create', 10, 'MobX', against('create', 'mobx')),
    within('subscribe', 3.5, 'zustand', against('subscribe', 'zustand')),
    atMost('subscribe', 1200, 'bytes a row', bytes('subscribe')),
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
  timing: { warm: 400, round: 100, rounds: 7 },
  targets,
  build: (library) => bundleFile(here(`libraries/${library.id}.mjs`), `store-${library.id}`),
  start: async () => ({ openCell, stop() {} }),
}
