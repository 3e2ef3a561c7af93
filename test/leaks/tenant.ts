import { signal } from '@preact/signals-core'
import { createStore, derive, effect, handlers, inject, local, model, pipeline } from 'duetto'
import { expect } from 'vitest'
import { countSurvivors } from '../support/gc.js'
import { counter, watchedModel } from '../support/shop.js'

export const MOUNTS = 10_000

/** The first mounts, which met cold caches, must go. A framework or V8 may keep a few later ones. */
export async function expectCollected(references, perMount) {
  expect(await countSurvivors(references.slice(0, 5 * perMount))).toBe(0)
  expect(await countSurvivors(references)).toBeLessThanOrEqual(4 * perMount)
}

/**
 * What a short-lived tree holds: a provided store, a hook's store and a pipeline's. All of them are
 * tied to a store that lives on, which would keep them alive if any tie were left.
 */
export function createTenant() {
  const counts = { watchers: 0, pipelineEffects: 0 }
  const rate = signal(2, { watched: () => counts.watchers++, unwatched: () => counts.watchers-- })
  const outer = createStore(
    counter.computed({
      scaled: (s) => s.count * rate.value,
      plus: (s) => (amount) => s.count + amount * rate.value,
    }),
  )

  const stores = []
  const { watched, counts: storeCounts } = watchedModel()
  const provided = watched.computed({ echo: (_s, deps) => deps.counter.state.scaled })
  const own = model('own', {}).mount({ provided })
  const logic = pipeline('Tenant')
    .with(inject('provided', provided))
    .with(local('own', own))
    .with(derive('text', (a) => `${a.provided.state.echo}${a.own.state.provided.echo}`))
    .with(handlers({ finish: (a) => a.provided.actions.finish() }))
    .with(
      effect('follow', (a) => {
        void a.provided.state.echo
        remember(a.provided, a.own)
        counts.pipelineEffects++
        return () => counts.pipelineEffects--
      }),
    )

  /** Every view of a store has the same actions, and they hold all the rest of it. */
  function remember(...list) {
    for (const { actions } of list) stores.push(new WeakRef(actions))
  }

  const running = () => ({ ...counts, storeEffects: storeCounts.live })

  return {
    outer,
    provided,
    own,
    logic,
    remember,
    expectRunning() {
      expect(running()).toEqual({ watchers: 1, pipelineEffects: 1, storeEffects: 3 })
    },
    async expectGone() {
      expect(stores).toHaveLength(3 * MOUNTS)
      expect(running()).toEqual({ watchers: 0, pipelineEffects: 0, storeEffects: 0 })
      await expectCollected(stores, 3)
      outer.actions.increment()
      expect(storeCounts.heard).toBe(0)
    },
  }
}
