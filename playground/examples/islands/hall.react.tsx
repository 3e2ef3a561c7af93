import { provide } from 'duetto'
import { Provider, useModel, useScope } from 'duetto/react'
import { useEffect, useRef } from 'react'
import { Renders } from '../../kit/renders.react.js'
import { Desk } from './desk.react.js'
import { mountDesk } from './desk.solid.js'
import { orchestra, section } from './orchestra.js'

// React's scope, handed to Solid.
function SolidIsland() {
  const scope = useScope()
  const ref = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (ref.current) return mountDesk(ref.current, scope)
  }, [scope])
  return <div ref={ref} className="island" />
}

const Section = ({ name }: { name: string }) => (
  <Provider provide={[provide(section, { input: name })]}>
    <fieldset className="section">
      <legend>{name}</legend>
      <Desk />
      <SolidIsland />
    </fieldset>
  </Provider>
)

function Total() {
  const [state] = useModel(orchestra)
  return (
    <p className="caption">
      <output>{state.players} in the orchestra</output>
      <Renders />
    </p>
  )
}

export const Hall = () => (
  <>
    <Total />
    <Section name="Strings" />
    <Section name="Woodwind" />
  </>
)
