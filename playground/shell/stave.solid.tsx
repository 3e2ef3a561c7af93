/** @jsxImportSource solid-js */
import { createEffect, For, type JSX } from 'solid-js'
import type { Moment, Timeline } from './timeline.js'

/** React sings high and Solid low; within its range, the same action is always the same note. */
function pitchOf({ event, voice }: Moment): number {
  const seed = [...event.type].reduce((sum, letter) => sum + letter.charCodeAt(0), 0)
  return voice === 'react' ? -(seed % 3) : voice === 'solid' ? seed % 3 : 0
}

/** The history as music: a note for each event. The event log says the same in words. */
export function Stave(props: { timeline: Timeline }): JSX.Element {
  let stave!: HTMLDivElement
  createEffect(() => {
    const note = stave.children[props.timeline.position()]
    if (note instanceof HTMLElement) stave.scrollLeft = note.offsetLeft - stave.clientWidth * 0.8
  })

  return (
    <div ref={stave} class="stave" aria-hidden="true">
      <For each={props.timeline.moments()}>
        {(moment, index) => (
          <button
            tabindex="-1"
            class="note"
            classList={{
              opening: moment.event.type === 'start',
              current: index() === props.timeline.position(),
              future: index() > props.timeline.position(),
            }}
            title={moment.event.type}
            data-voice={moment.voice}
            data-stage={moment.event.stage}
            style={{ '--pitch': pitchOf(moment) }}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => props.timeline.travel(index())}
          />
        )}
      </For>
    </div>
  )
}
