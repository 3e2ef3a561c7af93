/** @jsxImportSource solid-js */
import type { JSX } from 'solid-js'

/** Shows how often the DOM of the component that holds it has been updated. */
export function Renders(): JSX.Element {
  return <span class="renders" data-voice="solid" data-count="0" aria-hidden="true" />
}
