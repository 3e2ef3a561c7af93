import {
  useActions,
  useField,
  useModel,
  usePending,
  useSelector,
  useStatus,
} from 'duetto/react'
import { memo } from 'react'
import { Renders } from '../../kit/renders.react.js'
import { networks, type Issue } from './server.js'
import { tracker } from './tracker.js'

function Search() {
  const [state, { search, undo }] = useModel(tracker)
  const busy = usePending() > 0
  return (
    <div className="toolbar">
      <input
        type="search"
        aria-label="Search issues"
        placeholder="Search issues"
        value={state.text}
        onChange={(e) => search(e.currentTarget.value)}
      />
      <i
        className="spinner"
        role="img"
        aria-label="Working"
        hidden={!busy}
      />
      <button disabled={!state.canUndo} onClick={() => undo()}>
        Undo
      </button>
      <Renders />
    </div>
  )
}

function Editor({ id }: { id: number }) {
  const [title, setTitle] = useField(tracker, ['draft', 'title'])
  const { rename } = useActions(tracker)
  return (
    <form onSubmit={(e) => (e.preventDefault(), rename(id, title))}>
      <input
        aria-label="Title"
        required
        value={title}
        onChange={(e) => setTitle(e.currentTarget.value)}
      />
      <button>Save</button>
    </form>
  )
}

const Row = memo(({ issue }: { issue: Issue }) => {
  const { setDraft } = useActions(tracker)
  const editing = useSelector(
    tracker,
    (s) => s.draft.id === issue.id,
  )
  const { stage } = useStatus(tracker, 'rename', issue.id)
  return (
    <li className="line issue">
      {editing ? (
        <Editor id={issue.id} />
      ) : (
        <button
          className="title"
          onClick={() => setDraft({ ...issue })}
        >
          {issue.title}
        </button>
      )}
      {stage === 'failed' && <small role="alert">Not saved</small>}
      <i
        className="spinner"
        role="img"
        aria-label="Saving"
        hidden={stage !== 'busy'}
      />
      <Renders />
    </li>
  )
})

function List() {
  const [{ list, page }, { setPage, loadList }] = useModel(tracker)
  const { stage } = useStatus(tracker, 'loadList')
  return (
    <>
      <ul className="scroller">
        {list.rows.map((issue) => (
          <Row key={issue.id} issue={issue} />
        ))}
      </ul>
      <div className="toolbar pager">
        <button
          aria-label="Previous page"
          disabled={page <= 1}
          onClick={() => setPage(page - 1)}
        >
          ‹
        </button>
        <span>
          {page} of {list.pages}
        </span>
        <button
          aria-label="Next page"
          disabled={page >= list.pages}
          onClick={() => setPage(page + 1)}
        >
          ›
        </button>
        {stage === 'failed' && (
          <button className="retry" onClick={() => loadList()}>
            Not loaded. Retry
          </button>
        )}
        <Renders />
      </div>
    </>
  )
}

function Switch() {
  const [network, setNetwork] = useField(tracker, 'network')
  return (
    <div className="choice" role="group" aria-label="Network">
      {networks.map((each) => (
        <button
          key={each}
          aria-pressed={each === network}
          onClick={() => setNetwork(each)}
        >
          {each}
        </button>
      ))}
    </div>
  )
}

export const Tracker = () => (
  <>
    <Search />
    <List />
    <Switch />
  </>
)
