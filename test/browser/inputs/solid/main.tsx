import { useModel } from 'duetto/solid'
import { For } from 'solid-js'
import { render } from 'solid-js/web'
import { store } from './store.js'

function List() {
  const [state, { rename }] = useModel(store)
  return (
    <For each={state.rows}>
      {(row) => (
        <input
          id={`row-${row.id}`}
          value={row.label}
          onInput={(event) => rename(row, event.currentTarget.value)}
        />
      )}
    </For>
  )
}

render(() => <List />, document.getElementById('root')!)
