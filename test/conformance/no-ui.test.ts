import { effect } from '@preact/signals-core'
import { createScope, createStore, model, run } from 'duetto'
import { isStore } from 'duetto/adapter'
import { onTestFinished } from 'vitest'
import { conformance } from './suite.js'

/** Follows a view as a page would. A store's `select` gives the exact tracking. */
function watch(view, fail = rethrow) {
  let text
  let updates = -1
  const selection = createStore(model('page', {})).select(() => {
    updates++
    return `${view()}`
  })
  const stop = effect(() => {
    try {
      text = selection.value
    } catch (error) {
      fail(error)
    }
  })
  onTestFinished(stop)
  return { text: () => text, updates: () => updates, unmount: stop }
}

function rethrow(error) {
  throw error
}

conformance({
  act: (change) => void change(),
  settle: async (change) => void (await change()),

  mount(logic, { props, scope, show = () => '' } = {}) {
    const errors = []
    const fail = (error) => void errors.push(error)
    const attempt = (step) => {
      try {
        return step()
      } catch (error) {
        fail(error)
      }
    }
    const reporting = createScope([], { parent: scope, onError: fail })
    const running = attempt(() => run(logic, { props, scope: reporting }))
    if (!running) return { errors, unmount() {} }
    const shown = watch(() => show(running.args), fail)
    onTestFinished(running.dispose)
    return {
      ...shown,
      errors,
      args: () => running.args,
      setProps: (next) => attempt(() => running.setProps(next)),
      click: () => running.args.handlers.click(),
      unmount() {
        shown.unmount()
        running.dispose()
      },
    }
  },

  mountHooks(setUp, scope) {
    const storeOf = (source) => (isStore(source) ? source : scope.get(source))
    function selector(source, select) {
      const selection = storeOf(source).select(select)
      return () => selection.value
    }
    return watch(
      setUp({
        selector,
        model: (source) => [storeOf(source).state, storeOf(source).actions],
        field: (source, key) => [
          selector(source, (s) => s[key]),
          storeOf(source).actions[`set${key[0].toUpperCase()}${key.slice(1)}`],
        ],
        status: (source, thunk) => selector(source, (_, store) => store.status[thunk]),
      }),
    )
  },

  mountTable(store) {
    const counts = { rows: 0, texts: 0 }
    const labels = new Map()
    for (const row of store.state.rows) {
      labels.set(row.id, row.label)
      store.subscribe(
        () => (counts.rows++, row.label),
        (label) => (counts.texts++, labels.set(row.id, label)),
      )
    }
    return {
      labels: () => store.state.rows.map(({ id }) => labels.get(id)),
      cost(change) {
        counts.rows = counts.texts = 0
        change()
        return { ...counts }
      },
    }
  },
})
