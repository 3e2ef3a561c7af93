/** @jsxImportSource solid-js */
import {
  useField,
  useModel,
  useSelector,
  useStatus,
} from 'duetto/solid'
import { For } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { search } from './search.js'

function Box() {
  const [query, setQuery] = useField(search, 'query')
  return (
    <div class="toolbar">
      <input
        type="search"
        aria-label="Title or composer"
        placeholder="Title or composer"
        value={query()}
        onInput={(e) => setQuery(e.currentTarget.value)}
      />
      <Renders />
    </div>
  )
}

function Progress() {
  const count = useSelector(search, (s) => s.found.length)
  const status = useStatus(search, 'find')
  return (
    <p class="caption">
      <output>
        {status().stage === 'busy'
          ? 'Searching…'
          : `${count()} found`}
      </output>
      <Renders />
    </p>
  )
}

function Results() {
  const [state] = useModel(search)
  return (
    <div class="results">
      <ul class="scroller" tabindex="0" aria-label="Results">
        <For each={state.found}>
          {(duet) => (
            <li>
              {duet.title} <small>{duet.composer}</small>
            </li>
          )}
        </For>
      </ul>
      <Renders />
    </div>
  )
}

export const Search = () => (
  <>
    <Box />
    <Progress />
    <Results />
  </>
)
