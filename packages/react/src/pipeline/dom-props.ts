import { DuettoError, type DomProps, type SpreadProps } from 'duetto'

/**
 * Makes a bag of attributes and handlers ready to spread. Bags use React's names, so here it only
 * lets one fit any element, and a view read the same as Solid's.
 *
 * @example
 * render((a) => <input {...domProps(a.inputProps)} />)
 */
export function domProps(bag: DomProps | null | undefined): SpreadProps {
  if (typeof bag === 'function') {
    throw new DuettoError('domProps', 'Expected a bag, but got a function. Call it.')
  }
  return (bag ?? {}) as SpreadProps
}
