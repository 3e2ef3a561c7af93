/** @jsxImportSource solid-js */
import { createEffect, createSignal, For, onCleanup, Show, type JSX } from 'solid-js'
import { examples } from '../examples/index.js'
import { Page } from './page.solid.js'
import { ThemeSwitch } from './theme.solid.js'

const NUMERALS = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X', 'XI']

// Addresses live in the hash, so any static server can serve them. An unknown one opens the first.
const addressed = () => examples.find(({ slug }) => location.hash === `#/${slug}`) ?? examples[0]

/** The masthead, the list of examples, and the one that the address names. */
export function App(): JSX.Element {
  const [current, setCurrent] = createSignal(addressed())
  const navigate = () => setCurrent(addressed())
  addEventListener('hashchange', navigate)
  onCleanup(() => removeEventListener('hashchange', navigate))
  let main!: HTMLElement
  let nav!: HTMLElement

  createEffect(() => {
    document.title = `${current()?.label} · Duetto playground`
    const link = nav.querySelector<HTMLElement>('[aria-current=page]')
    if (link) nav.scrollLeft = link.offsetLeft - (nav.clientWidth - link.offsetWidth) / 2
  })

  return (
    <>
      <button class="skip" onClick={() => main.focus()}>
        Skip to the example
      </button>
      <header class="masthead">
        <a class="wordmark" href="#/cart">
          Duetto
        </a>
        <p>One model, two voices.</p>
        <nav ref={nav} aria-label="Examples">
          <For each={examples}>
            {(example, index) => (
              <a href={`#/${example.slug}`} aria-current={example === current() && 'page'}>
                <i aria-hidden="true">{NUMERALS[index()]}</i> {example.label}
              </a>
            )}
          </For>
        </nav>
        <ThemeSwitch />
      </header>
      <main ref={main} tabindex="-1">
        <Show when={current()} keyed>
          {(example) => <Page example={example} />}
        </Show>
      </main>
    </>
  )
}
