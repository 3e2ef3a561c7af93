import { useState } from 'react'
import { clickAll } from '../widget-workloads.mjs'
import { show } from './shared.jsx'

const onOpenChange = () => {}

export function showWidgets(container, Disclosure) {
  let setProps

  function Widgets() {
    const [{ count, open }, set] = useState({ count: 0 })
    setProps = set
    return Array.from({ length: count }, (_, i) => (
      <Disclosure key={i} title="Details" open={open} onOpenChange={onOpenChange}>
        Doors open at seven.
      </Disclosure>
    ))
  }

  return show(container, <Widgets />, {
    show: (props) => setProps(props),
    click: () => clickAll(container),
  })
}
