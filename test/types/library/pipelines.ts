// A user's package of pipelines, components and systems, whose types must all be nameable too.
import {
  components,
  createSystem,
  defaultProps,
  derive,
  handlers,
  local,
  mapProps,
  merge,
  model,
  pipeline,
  run,
} from 'duetto'
import * as react from 'duetto/react'
import * as solid from 'duetto/solid'

export const small = defaultProps({ size: 1 })
export const fromText = mapProps((outer: { text: string }) => ({ size: outer.text.length }))
export const doubled = derive('doubled', (a: { props: { size: number } }) => a.props.size * 2)
export const closing = handlers({ close: (a: { doubled: number }) => a.doubled })

export const box = pipeline<{ size: number }>('Box')
  .with(small)
  .with(doubled)
  .with(local('own', model('own', { open: false })))
  .with(closing)
  .with(components({ Title: () => null }))
  .with(fromText)

export const running = run(box, { props: { text: '' } })
export const alone = box.stage('doubled')
export const ReactBox = react.component(box).with(react.render((a) => a.doubled))
export const SolidBox = solid.component(box).with(solid.render((a) => a.doubled))
export const useBox = () => ReactBox.use({ text: '' })

export const greet = createSystem(
  (apply) => (props: { name?: string }) => apply(props).name,
).extend((system) => ({ named: (name: string) => system.with({ name }) }))
export const theme = merge({ color: { text: '' } }, { color: { page: '' } })
