/** @jsxImportSource solid-js */
import { createEffect, createSignal, createUniqueId, For, type JSX } from 'solid-js'
import { highlight } from './highlight.js'

const IMPORT_LINES_SHOWN = 4

const texts = import.meta.glob<string>(['../examples/*/*.{ts,tsx,json}', '!**/index.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** Some of an example's real files, a tab for each. */
export function Source(props: { title: string; folder: string; files: string[] }): JSX.Element {
  const id = createUniqueId()
  const [open, setOpen] = createSignal(0)
  const text = () => texts[`../examples/${props.folder}/${props.files[open()]}`] ?? ''
  let panel!: HTMLDivElement
  let code!: HTMLPreElement

  // A long list of imports would fill the panel, so such a file opens just below it.
  createEffect(() => {
    const lines = text().split('\n').indexOf('')
    const lineHeight = parseFloat(getComputedStyle(code).lineHeight)
    panel.scrollTo(0, lines > IMPORT_LINES_SHOWN ? (lines + 0.7) * lineHeight : 0)
  })

  function onKeyDown(event: KeyboardEvent) {
    const { length } = props.files
    const index = { ArrowLeft: open() - 1, ArrowRight: open() + 1, Home: 0, End: -1 }[event.key]
    if (index === undefined) return
    event.preventDefault()
    setOpen((index + length) % length)
    document.getElementById(`${id}-${open()}`)?.focus()
  }

  return (
    <section class="source" aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        <div role="tablist" aria-label={props.title}>
          <For each={props.files}>
            {(file, index) => (
              <button
                role="tab"
                id={`${id}-${index()}`}
                data-voice={/\.(react|solid)\./.exec(file)?.[1]}
                aria-selected={open() === index()}
                aria-controls={id}
                tabindex={open() === index() ? 0 : -1}
                onClick={() => setOpen(index())}
                onKeyDown={onKeyDown}
              >
                {file}
              </button>
            )}
          </For>
        </div>
      </header>
      <div ref={panel} id={id} role="tabpanel" aria-labelledby={`${id}-${open()}`} tabindex="0">
        <pre ref={code}>
          <For each={highlight(text())}>
            {({ kind, text }) => (kind ? <span class={`token-${kind}`}>{text}</span> : text)}
          </For>
        </pre>
      </div>
    </section>
  )
}
