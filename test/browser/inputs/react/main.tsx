import { useModel } from 'duetto/react'
import { createRoot } from 'react-dom/client'
import { store } from './store.js'

function List() {
  const [{ rows }, { rename }] = useModel(store)
  return rows.map((row) => (
    <input
      key={row.id}
      id={`row-${row.id}`}
      value={row.label}
      onChange={(event) => rename(row, event.target.value)}
    />
  ))
}

createRoot(document.getElementById('root')!).render(<List />)
