/** @jsxImportSource solid-js */
import type { AnyStore, ThunkStatus } from 'duetto'
import { useStore } from 'duetto/solid'
import { createEffect, For, Show, type JSX } from 'solid-js'
import { Stave } from './stave.solid.js'
import type { Timeline } from './timeline.js'
import { preview, Tree } from './tree.solid.js'

/** Live state, thunk status and the event log, with the controls that step through time. */
export function Inspector(props: { timeline: Timeline }): JSX.Element {
  const { hosts, moments, position, travel } = props.timeline
  const last = () => moments().length - 1

  return (
    <section class="inspector" aria-label="Inspector">
      <header>
        <h2>The score</h2>
        <p>
          <Show when={position() < last()} fallback="Each event is a note. Pick one to go back.">
            In the past. Act now, and the later notes are dropped.
          </Show>
        </p>
        <div class="transport">
          <button
            aria-label="Step back"
            aria-disabled={position() === 0}
            onClick={() => travel(position() - 1)}
          >
            ←
          </button>
          <span role="status">
            {position()} / {last()}
          </span>
          <button
            aria-label="Step forward"
            aria-disabled={position() === last()}
            onClick={() => travel(position() + 1)}
          >
            →
          </button>
          <button aria-disabled={position() === last()} onClick={() => travel(last())}>
            Now
          </button>
        </div>
      </header>
      <Stave timeline={props.timeline} />
      <div class="readouts">
        <section aria-label="State" tabindex="0">
          <h3>State</h3>
          <For each={hosts()}>
            {(host) => (
              <>
                <h4>{host.name}</h4>
                <Tree value={useStore(host.store).state} />
              </>
            )}
          </For>
        </section>
        <Events timeline={props.timeline} />
        <section aria-label="Thunks" class="thunks">
          <h3>Thunks</h3>
          <ul>
            <For each={hosts()}>{(host) => <Thunks store={host.store} />}</For>
          </ul>
          <p class="quiet">This model has none.</p>
        </section>
      </div>
    </section>
  )
}

function Events(props: { timeline: Timeline }): JSX.Element {
  const { moments, position, travel } = props.timeline
  let log!: HTMLElement
  createEffect(() => {
    const row = log.querySelectorAll('li')[position()]
    if (!row) return
    // By whole rows, so that the heading cuts none in half.
    const hidden = row.offsetTop + row.offsetHeight - log.clientHeight
    log.scrollTop = Math.ceil(hidden / row.offsetHeight) * row.offsetHeight
  })

  return (
    <section ref={log} aria-label="Events" class="events">
      <h3>Events</h3>
      <ol>
        <For each={moments()}>
          {({ event, voice }, index) => (
            <li data-voice={voice}>
              {/* One tab stop for the whole log; the step buttons reach every row. */}
              <button
                aria-current={index() === position() && 'step'}
                tabindex={index() === position() ? 0 : -1}
                classList={{ future: index() > position() }}
                onClick={() => travel(index())}
              >
                <span class="call">
                  {event.type}
                  {event.stage && `(${event.args.map((arg) => preview(arg)).join(', ')})`}
                </span>
                <Show when={event.stage !== 'applied' && event.stage}>
                  {(stage) => <Stage stage={stage()} />}
                </Show>
              </button>
            </li>
          )}
        </For>
      </ol>
    </section>
  )
}

function Thunks(props: { store: AnyStore }): JSX.Element {
  const { status } = useStore(props.store)
  const statusOf = (name: string): ThunkStatus => Reflect.get(status, name)
  return (
    <For each={Object.keys(status)}>
      {(name) => (
        <li>
          {name} <Stage stage={statusOf(name).stage} />
        </li>
      )}
    </For>
  )
}

function Stage(props: { stage: string }): JSX.Element {
  return (
    <span class="stage-tag" data-stage={props.stage}>
      {props.stage}
    </span>
  )
}
