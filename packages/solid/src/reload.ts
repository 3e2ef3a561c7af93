import { onCleanup } from 'solid-js'

// Solid's hot reload disposes a component and makes it anew, and with it the stores that it owns.
// So, during an update from Vite, each new owner takes over the state of the one that it replaces.

interface Owner {
  readonly key: string
  readonly snapshot: () => object
  isGone?: boolean
}

interface HotContext {
  on?(event: string, listener: () => void): void
}

let mounted: Set<Owner> | undefined
/** The owners that were mounted when the present update began. */
let replaceable: Owner[] = []

function listen(hot: HotContext): Set<Owner> {
  const owners = new Set<Owner>()
  let timer: ReturnType<typeof setTimeout> | undefined
  hot.on?.('vite:beforeUpdate', () => {
    clearTimeout(timer)
    replaceable = [...owners]
  })
  hot.on?.('vite:afterUpdate', () => (timer = setTimeout(() => (replaceable = []))))
  return owners
}

/** Offers an owner's state to its successor, and returns that of its predecessor, if any. */
export function keepThroughReload(key: string, snapshot: () => object): object | undefined {
  // Vite looks for exactly this expression.
  const hot = (import.meta as { hot?: HotContext }).hot
  if (!hot) return undefined
  const owners = (mounted ??= listen(hot))
  const owner: Owner = { key, snapshot }
  owners.add(owner)
  onCleanup(() => (owner.isGone = owners.delete(owner)))

  // Solid 2 makes the new component before it disposes the old.
  const namesakes = replaceable.filter((earlier) => earlier.key === key)
  const predecessor = namesakes.find(({ isGone }) => isGone) ?? namesakes[0]
  replaceable = replaceable.filter((earlier) => earlier !== predecessor)
  return predecessor?.snapshot()
}
