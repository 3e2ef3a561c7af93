import { batch as batchStores, type StoreEvent } from 'duetto'
import { batch, createSignal, untrack, type Accessor } from 'solid-js'
import type { Voice } from '../kit/example.js'
import type { Inspected } from '../kit/inspected.js'

const MOMENTS_KEPT = 100

/** One event, and the state of every store just after it. */
export interface Moment {
  event: Pick<StoreEvent, 'type' | 'args'> & Partial<Pick<StoreEvent, 'stage'>>
  /** The pane that it came from; none for what a model did by itself. */
  voice?: Voice
  // Snapshots share what did not change, so a moment costs only its difference.
  states: Map<Inspected, object>
}

/** The history of an example's stores. */
export interface Timeline {
  hosts: Accessor<Inspected[]>
  moments: Accessor<Moment[]>
  /** The index of the moment that the stores are at. */
  position: Accessor<number>
  inspect(host: Inspected): () => void
  travel(position: number): void
}

/** Records what stores do, and takes them back to any recorded moment. */
export function createTimeline(currentVoice: () => Voice | undefined): Timeline {
  const [hosts, setHosts] = createSignal<Inspected[]>([])
  const [moments, setMoments] = createSignal<Moment[]>([
    { event: { type: 'start', args: [] }, states: new Map() },
  ])
  const [position, setPosition] = createSignal(0)
  let travelling = false

  function record(event: Moment['event']) {
    const states = new Map(untrack(hosts).map((host) => [host, host.snapshot()]))
    // Acting in the past starts a new future.
    const past = untrack(moments).slice(0, untrack(position) + 1)
    const next = [...past, { event, voice: currentVoice(), states }].slice(-MOMENTS_KEPT)
    batch(() => {
      setMoments(next)
      setPosition(next.length - 1)
    })
  }

  function inspect(host: Inspected) {
    for (const moment of untrack(moments)) moment.states.set(host, host.snapshot())
    setHosts((others) => [...others, host])
    const stopObserving = host.store.observe(record)
    // State that comes from another tab has no event of its own.
    const stopCommits = host.onCommit(({ loaded, changed }) => {
      if (loaded && changed && !travelling) record({ type: 'loaded', args: [] })
    })
    return () => {
      stopObserving()
      stopCommits()
      setHosts((all) => all.filter((other) => other !== host))
    }
  }

  function travel(target: number) {
    const moment = moments()[target]
    if (!moment) return
    travelling = true
    try {
      batchStores(() => {
        for (const host of hosts()) {
          host.load((draft) => void Object.assign(draft, moment.states.get(host)))
        }
      })
    } finally {
      travelling = false
    }
    setPosition(target)
  }

  return { hosts, moments, position, inspect, travel }
}
