import { useLayoutEffect, useRef, type ReactNode } from 'react'
import { count } from './counters.js'

/** Shows how often the component that holds it has rendered again. */
export function Renders(props: object): ReactNode {
  const counter = useRef<HTMLSpanElement>(null)
  // Each render of the parent makes new props, which StrictMode's extra effect run does not.
  const counted = useRef(props)
  useLayoutEffect(() => {
    if (counted.current !== props && counter.current) count(counter.current)
    counted.current = props
  }, [props])
  return <span ref={counter} className="renders" data-voice="react" data-count="0" aria-hidden />
}
