import { createSignal, onCleanup, type Accessor } from 'solid-js'
import type { Voice } from '../kit/example.js'

/** What the visitor does on the page. */
export interface Gestures {
  /** How many clicks and edits there have been. */
  count: Accessor<number>
  /** The framework whose view is handling an event right now, if any is. */
  voice(): Voice | undefined
}

/** Follows the visitor's gestures until the calling component is disposed. */
export function followGestures(): Gestures {
  const [count, setCount] = createSignal(0)
  const listening = new AbortController()
  let latest: { event: Event; voice?: Voice } | undefined

  function note(event: Event) {
    const { target, type } = event
    if (!(target instanceof Element)) return
    const voice = target.closest('[data-voice]')?.getAttribute('data-voice')
    latest = { event, voice: voice === 'react' || voice === 'solid' ? voice : undefined }
    // Ticking a box fires both events, and dragging a slider ends with a click.
    const counted = target.matches('input:not([type=checkbox]), select') ? 'input' : 'click'
    if (type === counted) setCount(count() + 1)
  }

  for (const type of ['click', 'input', 'change', 'submit']) {
    addEventListener(type, note, { capture: true, signal: listening.signal })
  }
  onCleanup(() => listening.abort())
  return { count, voice: () => (latest?.event.eventPhase ? latest.voice : undefined) }
}
