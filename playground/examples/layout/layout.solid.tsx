/** @jsxImportSource solid-js */
import { components } from 'duetto'
import { component, render, useField } from 'duetto/solid'
import { For, Show } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import {
  concert,
  programme,
  shortWorks,
  type Work,
} from './programme.js'

const Line = (work: Work) => (
  <li class="work">
    {work.title} <small>{work.minutes} min</small>
  </li>
)

const Bar = (work: Work) => (
  <li class="work">
    {work.title}{' '}
    <meter aria-label={work.title} max={45} value={work.minutes} />
  </li>
)

const Original = component(programme)
  .with(components({ Item: Line }))
  .with(
    render((a) => (
      <article class="programme">
        <h3>Tonight, in {a.minutes} minutes</h3>
        <ol>
          <For each={a.works}>
            {(work) => <a.components.Item {...work} />}
          </For>
        </ol>
        <Renders />
      </article>
    )),
  )

// Each swap is a new component. The original is untouched.
const Chart = Original.with(components({ Item: Bar }))
const Short = Original.with(shortWorks)
const Both = Chart.with(shortWorks)
const editions = Object.entries({ Original, Chart, Short, Both })

export function Layout() {
  const [edition, setEdition] = useField(concert, 'edition')
  return (
    <>
      <div class="toolbar">
        <div class="choice">
          <For each={editions}>
            {([name]) => (
              <button
                aria-pressed={edition() === name}
                onClick={() => setEdition(name)}
              >
                {name}
              </button>
            )}
          </For>
        </div>
        <Renders />
      </div>
      <For each={editions}>
        {([name, Edition]) => (
          <Show when={edition() === name}>
            <Edition />
          </Show>
        )}
      </For>
    </>
  )
}
