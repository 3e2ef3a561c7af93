/** @jsxImportSource solid-js */
import { provide } from 'duetto'
import { Provider, useModel, useScope } from 'duetto/solid'
import { onCleanup } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { mountDesk } from './desk.react.js'
import { Desk } from './desk.solid.js'
import { orchestra, section } from './orchestra.js'

// Solid's scope, handed to React.
function ReactIsland() {
  const scope = useScope()
  return (
    <div
      ref={(div) => onCleanup(mountDesk(div, scope))}
      class="island"
    />
  )
}

const Section = (props: { name: string }) => (
  <Provider provide={[provide(section, { input: props.name })]}>
    <fieldset class="section">
      <legend>{props.name}</legend>
      <Desk />
      <ReactIsland />
    </fieldset>
  </Provider>
)

function Total() {
  const [state] = useModel(orchestra)
  return (
    <p class="caption">
      <output>{state.players} in the orchestra</output>
      <Renders />
    </p>
  )
}

export const Hall = () => (
  <>
    <Total />
    <Section name="Brass" />
    <Section name="Percussion" />
  </>
)
