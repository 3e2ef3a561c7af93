import { createStore, derive, inject, model, pipeline } from 'duetto'
import { component, useField, useModel, useSelector } from 'duetto/react'
import { useEffect, useReducer } from 'react'

const counter = model('counter', { count: 0 }).computed({ same: (state) => state.count })

export const store = createStore(counter)

const Injected = component(pipeline('Injected').with(inject('counter', store)))
const Derived = Injected.with(
  derive('count', ({ counter, props }) => (props.reads ? counter.state.count : undefined)),
)

/** Each way to read the count. Until `reads`, those that can leave it untracked do. */
export const hooks = [
  function useModelKey(reads: boolean) {
    const [state] = useModel(store)
    return reads && state.count
  },
  function useComputedKey(reads: boolean) {
    const [state] = useModel(store)
    return reads && state.same
  },
  function useSelection(reads: boolean) {
    return useSelector(store, (state) => reads && state.count)
  },
  function useFieldValue() {
    return useField(store, 'count')[0]
  },
  function useInjected(reads: boolean) {
    const { counter } = Injected.use()
    return reads && counter.state.count
  },
  function useDerived(reads: boolean) {
    return Derived.use('count', { reads })
  },
]

/** A subscription written the obvious way, which tears. It shows that the page can tell. */
export function useNaiveCount() {
  const [, rerender] = useReducer((renders) => renders + 1, 0)
  useEffect(() => store.subscribe(rerender), [])
  return store.state.count
}
