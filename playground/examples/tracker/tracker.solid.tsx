/** @jsxImportSource solid-js */
import {
  useActions,
  useField,
  useModel,
  usePending,
  useStatus,
} from 'duetto/solid'
import { For, Show } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { networks, type Issue } from './server.js'
import { tracker } from './tracker.js'

function Search() {
  const [state, { search, undo }] = useModel(tracker)
  const pending = usePending()
  return (
    <div class="toolbar">
      <input
        type="search"
        aria-label="Search issues"
        placeholder="Search issues"
        value={state.text}
        onInput={(e) => search(e.currentTarget.value)}
      />
      <i
        class="spinner"
        role="img"
        aria-label="Working"
        hidden={!pending()}
      />
      <button disabled={!state.canUndo} onClick={() => undo()}>
        Undo
      </button>
      <Renders />
    </div>
  )
}

function Editor(props: { id: number }) {
  const [title, setTitle] = useField(tracker, ['draft', 'title'])
  const { rename } = useActions(tracker)
  return (
    <form
      onSubmit={(e) => (
        e.preventDefault(),
        rename(props.id, title())
      )}
    >
      <input
        aria-label="Title"
        required
        value={title()}
        onInput={(e) => setTitle(e.currentTarget.value)}
      />
      <button>Save</button>
    </form>
  )
}

function Row({ issue }: { issue: Issue }) {
  const [state, { setDraft }] = useModel(tracker)
  const status = useStatus(tracker, 'rename', issue.id)
  return (
    <li class="line issue">
      <Show
        when={state.draft.id !== issue.id}
        fallback={<Editor id={issue.id} />}
      >
        <button
          class="title"
          onClick={() => setDraft({ ...issue })}
        >
          {issue.title}
        </button>
      </Show>
      <Show when={status().stage === 'failed'}>
        <small role="alert">Not saved</small>
      </Show>
      <i
        class="spinner"
        role="img"
        aria-label="Saving"
        hidden={status().stage !== 'busy'}
      />
      <Renders />
    </li>
  )
}

function List() {
  const [state, { setPage, loadList }] = useModel(tracker)
  const status = useStatus(tracker, 'loadList')
  return (
    <>
      <ul class="scroller">
        <For each={state.list.rows}>
          {(issue) => <Row issue={issue} />}
        </For>
      </ul>
      <div class="toolbar pager">
        <button
          aria-label="Previous page"
          disabled={state.page <= 1}
          onClick={() => setPage(state.page - 1)}
        >
          ‹
        </button>
        <span>
          {state.page} of {state.list.pages}
        </span>
        <button
          aria-label="Next page"
          disabled={state.page >= state.list.pages}
          onClick={() => setPage(state.page + 1)}
        >
          ›
        </button>
        <Show when={status().stage === 'failed'}>
          <button class="retry" onClick={() => loadList()}>
            Not loaded. Retry
          </button>
        </Show>
        <Renders />
      </div>
    </>
  )
}

function Switch() {
  const [network, setNetwork] = useField(tracker, 'network')
  return (
    <div class="choice" role="group" aria-label="Network">
      <For each={networks}>
        {(each) => (
          <button
            aria-pressed={each === network()}
            onClick={() => setNetwork(each)}
          >
            {each}
          </button>
        )}
      </For>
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
