/** @jsxImportSource solid-js */
import { createEffect, createSignal, on, onCleanup, onMount, type JSX } from 'solid-js'
import { meter } from '../kit/counters.js'
import type { Voice } from '../kit/example.js'

const WORDS = {
  react: { name: 'React', part: 'Primo', unit: 're-render' },
  solid: { name: 'Solid', part: 'Secondo', unit: 'update' },
}

interface PaneProps {
  voice: Voice
  /** Changes with each thing that the visitor does, and restarts the meter. */
  gesture: number
  mount(element: Element): () => void
}

/** The frame around one framework's root. */
export function Pane(props: PaneProps): JSX.Element {
  const { name, part, unit } = WORDS[props.voice]
  const [counted, setCounted] = createSignal(0)
  let body!: HTMLDivElement

  onMount(() => {
    onCleanup(props.mount(body))
    onCleanup(meter(body, () => setCounted((total) => total + 1)))
  })
  createEffect(
    on(
      () => props.gesture,
      () => setCounted(0),
    ),
  )

  return (
    <section class="pane" data-voice={props.voice} aria-label={`${name} pane`}>
      <header>
        <h2>{name}</h2>
        <i lang="it">{part}</i>
        <p class="meter">
          <b>{counted().toLocaleString('en')}</b> {counted() === 1 ? unit : `${unit}s`} just now
        </p>
      </header>
      <div ref={body} class="pane-body" />
    </section>
  )
}
