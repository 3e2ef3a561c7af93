import { createScope, createStore, model } from 'duetto'
import { prepareStore, startStore } from 'duetto/adapter'
import { describe, expect, test, vi } from 'vitest'
import { countSurvivors } from '../../../../test/support/gc.js'
import { aborted, drained, gate, start } from '../support.js'

const auth = model('auth', { user: '' })

function watcher() {
  const log: string[] = []
  const watching = model('watching', { text: '' })
    .needs({ auth })
    .computed({ user: (_, deps) => deps.auth.state.user })
    .thunks({ load: async ({ actions }, reply: Promise<string>) => actions.setText(await reply) })
    .on(
      (own, deps) => [own.setText, deps.auth.setUser],
      (_, event) => log.push(event.type),
    )
    .effect(({ state }) => {
      log.push(`start${state.user}`)
      return () => log.push('stop')
    })
  return { log, watching, deps: { auth: createStore(auth) } }
}

describe('dispose', () => {
  test('stops effects and listeners once, and leaves state and actions working', () => {
    const { log, watching, deps } = watcher()
    const store = createStore(watching, { deps })
    store.dispose()
    store.dispose()
    store.actions.setText('after')
    deps.auth.actions.setUser('ada')
    startStore(store)
    expect(log).toEqual(['start', 'stop'])
    expect({ ...store.state }).toMatchObject({ text: 'after' })
    expect(store.state.user).toBe('ada')
  })

  test('cancels thunks, mounted ones too, and later calls reject without running', async () => {
    const body = vi.fn(() => gate().opened)
    const inner = auth.thunks({ body })
    const { store, actions, errors } = start(inner.mount({ inner }))
    const runs = [actions.body(), actions.inner.body()]
    store.dispose()
    runs.push(actions.body())
    expect(store.pending).toBe(0)
    for (const run of runs) await expect(run).rejects.toMatchObject(aborted)
    expect(body).toHaveBeenCalledTimes(2)
    expect(errors).toEqual([])
  })

  test('may be called by the effect that it stops', () => {
    const cleanup = vi.fn()
    const store = createStore(auth.effect(({ state }) => (state.user && store.dispose(), cleanup)))
    store.actions.setUser('ada')
    store.actions.setUser('bob')
    expect(cleanup).toHaveBeenCalledTimes(2)
  })

  test('lets a store be freed while the one that it needs lives on', async () => {
    const { watching, deps } = watcher()
    const parent = createScope([deps.auth])
    const states = Array.from({ length: 10 }, () => {
      const scope = createScope([watching], { parent })
      scope.dispose()
      return new WeakRef(scope.get(watching).state)
    })
    expect(await countSurvivors(states)).toBeLessThan(2)
    expect(parent.get(auth)).toBe(deps.auth)
  })
})

describe('a store that a component owns', () => {
  test('has actions and its own listeners before it starts, and nothing else', () => {
    const { log, watching, deps } = watcher()
    const store = prepareStore(watching, { deps })
    store.actions.setText('early')
    deps.auth.actions.setUser('ada')
    expect([store.state.text, log]).toEqual(['early', ['setText']])
  })

  test('keeps its state when stopped, hears no other store, and can start again', () => {
    const { log, watching, deps } = watcher()
    const store = prepareStore(watching, { deps, state: { text: 'kept' } })
    startStore(store)()
    deps.auth.actions.setUser(' ada')
    startStore(store)
    deps.auth.actions.setUser(' ada')
    expect([store.state.text, log]).toEqual(['kept', ['start', 'stop', 'start ada', 'setUser']])
  })

  test.each([
    ['are cancelled a microtask after a stop', false, ''],
    ['go on if it restarts at once', true, 'answer'],
  ])('its thunks %s', async (_, restarts, text) => {
    const { watching, deps } = watcher()
    const [store, reply] = [prepareStore(watching, { deps }), gate<string>()]
    const stop = startStore(store)
    void store.actions.load(reply.opened)
    stop()
    expect(store.pending).toBe(1)
    if (restarts) startStore(store)
    await drained()
    reply.open('answer')
    await drained()
    expect([store.state.text, store.pending]).toEqual([text, 0])
  })
})
