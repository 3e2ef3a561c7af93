import { components } from 'duetto'
import { component, render, useField } from 'duetto/react'
import { Renders } from '../../kit/renders.react.js'
import {
  concert,
  programme,
  shortWorks,
  type Work,
} from './programme.js'

const Line = (work: Work) => (
  <li className="work">
    {work.title} <small>{work.minutes} min</small>
  </li>
)

const Bar = (work: Work) => (
  <li className="work">
    {work.title}{' '}
    <meter aria-label={work.title} max={45} value={work.minutes} />
  </li>
)

const Original = component(programme)
  .with(components({ Item: Line }))
  .with(
    render(({ works, minutes, components: { Item } }) => (
      <article className="programme">
        <h3>Tonight, in {minutes} minutes</h3>
        <ol>
          {works.map((work) => (
            <Item key={work.title} {...work} />
          ))}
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
      <div className="toolbar">
        <div className="choice">
          {editions.map(([name]) => (
            <button
              key={name}
              aria-pressed={edition === name}
              onClick={() => setEdition(name)}
            >
              {name}
            </button>
          ))}
        </div>
        <Renders />
      </div>
      {editions.map(
        ([name, Edition]) =>
          edition === name && <Edition key={name} />,
      )}
    </>
  )
}
