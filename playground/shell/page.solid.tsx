/** @jsxImportSource solid-js */
import { createScope, provide } from 'duetto'
import { onCleanup, type JSX } from 'solid-js'
import type { Example } from '../kit/example.js'
import { Inspect } from '../kit/inspected.js'
import { followGestures } from './gestures.js'
import { Inspector } from './inspector.solid.js'
import { mountReact } from './mount.react.js'
import { mountSolid } from './mount.solid.js'
import { Pane } from './pane.solid.js'
import { Source } from './source.solid.js'
import { createTimeline } from './timeline.js'

/** One example: a scope, the two panes that share it, the inspector and the source. */
export function Page(props: { example: Example }): JSX.Element {
  const { example } = props
  const gestures = followGestures()
  const timeline = createTimeline(gestures.voice)
  const scope = createScope([provide(Inspect, timeline.inspect), ...example.provide], {
    onError(error, { source }) {
      // The panes and the inspector already show a failed thunk.
      if (source !== 'thunk') console.error(error)
    },
  })
  onCleanup(() => scope.dispose())

  return (
    <>
      <div class="live">
        <header class="intro">
          <h1>{example.title}</h1>
          <p>
            {example.summary} <strong>{example.hint}</strong>
          </p>
        </header>
        <div class="panes" data-example={example.slug}>
          <Pane
            voice="react"
            gesture={gestures.count()}
            mount={(element) => mountReact(example.React, scope, element)}
          />
          <Pane
            voice="solid"
            gesture={gestures.count()}
            mount={(element) => mountSolid(example.Solid, scope, element)}
          />
        </div>
        <p class="legend">
          <span class="renders" data-count="n" aria-hidden="true" /> counts a React component’s
          re-renders. A Solid component runs once, so there it counts updates to its DOM.
        </p>
        <Inspector timeline={timeline} />
      </div>
      <div class="sources">
        <Source title="Written once" folder={example.slug} files={example.shared} />
        <Source title="Played twice" folder={example.slug} files={example.views} />
      </div>
    </>
  )
}
