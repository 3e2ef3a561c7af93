/** @jsxImportSource solid-js */
import { createStore } from 'duetto'
import { useModel } from 'duetto/solid'
import { render } from 'solid-js/web'
import { table } from '../models.mjs'
import { Table } from './table.jsx'

export function mount(container, { onRender }) {
  const store = createStore(table)
  render(() => {
    const [state] = useModel(store)
    return <Table state={state} onRender={onRender} />
  }, container)
  return { actions: store.actions }
}
