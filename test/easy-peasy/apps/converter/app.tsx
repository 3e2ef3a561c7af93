import { StoreProvider, createStore, useStoreActions, useStoreState } from 'easy-peasy'
import type { Actions, State } from 'easy-peasy'
import { useEffect, useState } from 'react'
import { model, type Injections, type StoreModel } from './model.js'

function Converter() {
  const { amount, from, to } = useStoreState((state: State<StoreModel>) => state.form)
  const result = useStoreState((state: State<StoreModel>) => state.form.result)
  const requests = useStoreState((state: State<StoreModel>) => state.requests)
  const { setAmount, swap } = useStoreActions((actions: Actions<StoreModel>) => actions.form)
  const load = useStoreActions((actions: Actions<StoreModel>) => actions.rates.load)
  useEffect(() => {
    load('EUR')
  }, [load])
  return (
    <main>
      <input
        aria-label="Amount"
        value={amount}
        onChange={(event) => setAmount(Number(event.target.value))}
      />
      <button onClick={() => swap()}>Swap</button>
      <output>{result === undefined ? 'Loading' : `${amount} ${from} = ${result} ${to}`}</output>
      <p>Requests: {requests}</p>
    </main>
  )
}

export function App({ injections }: { injections: Injections }) {
  const [store] = useState(() => createStore(model, { injections }))
  return (
    <StoreProvider store={store}>
      <Converter />
    </StoreProvider>
  )
}
