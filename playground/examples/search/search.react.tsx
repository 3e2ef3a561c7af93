import {
  useField,
  useModel,
  useSelector,
  useStatus,
} from 'duetto/react'
import { Renders } from '../../kit/renders.react.js'
import { search } from './search.js'

function Box() {
  const [query, setQuery] = useField(search, 'query')
  return (
    <div className="toolbar">
      <input
        type="search"
        aria-label="Title or composer"
        placeholder="Title or composer"
        value={query}
        onChange={(e) => setQuery(e.currentTarget.value)}
      />
      <Renders />
    </div>
  )
}

function Progress() {
  const count = useSelector(search, (s) => s.found.length)
  const { stage } = useStatus(search, 'find')
  return (
    <p className="caption">
      <output>
        {stage === 'busy' ? 'Searching…' : `${count} found`}
      </output>
      <Renders />
    </p>
  )
}

function Results() {
  const [state] = useModel(search)
  return (
    <div className="results">
      <ul className="scroller" tabIndex={0} aria-label="Results">
        {state.found.map(({ title, composer }) => (
          <li key={title}>
            {title} <small>{composer}</small>
          </li>
        ))}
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
