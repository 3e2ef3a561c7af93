// Uses every browser entry. It is also valid TypeScript, and is copied as that for ts-jest.
import { createScope, createStore, fromClass, model, provide, service } from 'duetto'
import { startStore } from 'duetto/adapter'
import { action, createStore as createPeasyStore, StoreProvider } from 'duetto/easy-peasy'
import { action as sameAction } from 'duetto/easy-peasy/model'
import { Provider, useModel } from 'duetto/react'
import * as solid from 'duetto/solid'
import { createElement } from 'react'
import { createRoot } from 'solid-js'

const Step = service('step')

const counter = model('counter', { count: 1 })
  .needs({ step: Step })
  .computed({ double: (state) => state.count * 2 })

function Double() {
  const [state] = useModel(counter)
  return createElement('b', null, state.double)
}

class Loader {
  static thunks = ['load']
  steps = ['idle']
  async load() {
    this.steps.push('before')
    await Promise.resolve()
    this.steps.push('after')
  }
}

export async function scenario() {
  const scope = createScope([counter, provide(Step, 2)])
  const store = scope.get(counter)
  const inSolid = createRoot(() => solid.useSelector(store, (state) => state.double)())
  store.actions.setCount(3)
  const loader = createStore(fromClass(Loader, 'loader'))
  await loader.actions.load()
  return {
    store,
    element: createElement(Provider, { scope, children: createElement(Double) }),
    facts: {
      inSolid,
      steps: loader.state.steps.join(),
      peasy: createPeasyStore({ count: 4 }).getState().count,
      isOneEasyPeasy: action === sameAction,
      loaded: Boolean(startStore) && Boolean(StoreProvider),
    },
  }
}

export const expected = {
  inSolid: 2,
  steps: 'idle,before,after',
  peasy: 4,
  isOneEasyPeasy: true,
  loaded: true,
}
