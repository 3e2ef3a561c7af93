import type { ScopeSnapshot } from 'duetto'
import { isModel } from 'duetto/adapter'
import { onCleanup } from 'solid-js'
import { watchForReplacement } from './compat.js'

// Solid's hot reload disposes a component and makes it anew, and with it the stores that it owns.
// So, during an update from Vite, each new store takes the seat and the state of the one it replaces.

interface Seat {
  readonly key: string
  holder?: Holder
}

interface Holder {
  readonly snapshot: () => object | undefined
  readonly isLeaving: () => boolean
  isGone?: boolean
}

interface HotContext {
  on?(event: string, listener: () => void): void
}

/** In the order of their first mount, which tells stores of one model apart. */
let seats: Set<Seat> | undefined
let isUpdating = false

function listen(hot: HotContext): Set<Seat> {
  const all = new Set<Seat>()
  let timer: ReturnType<typeof setTimeout> | undefined
  hot.on?.('vite:beforeUpdate', () => {
    clearTimeout(timer)
    isUpdating = true
  })
  // Solid 2 renders the update a moment later.
  hot.on?.('vite:afterUpdate', () => {
    timer = setTimeout(() => {
      isUpdating = false
      for (const seat of all) if (seat.holder!.isGone) all.delete(seat)
    })
  })
  return all
}

function isVacant({ holder }: Seat): boolean {
  return holder!.isGone || holder!.isLeaving()
}

/**
 * Offers a store's state to its successor, and returns that of its predecessor, if any. `snapshot`
 * gives nothing if the store could not be made; the state then passes on to the next attempt.
 */
export function keepThroughReload(
  key: string,
  snapshot: () => object | undefined,
): object | undefined {
  // Vite looks for exactly this expression.
  const hot = (import.meta as { hot?: HotContext }).hot
  if (!hot) return undefined
  const all = (seats ??= listen(hot))
  const seat = (isUpdating && [...all].find((it) => it.key === key && isVacant(it))) || { key }
  const inherited = seat.holder?.snapshot()
  const holder: Holder = {
    snapshot: () => snapshot() ?? inherited,
    isLeaving: watchForReplacement(),
  }
  all.add(Object.assign(seat, { holder }))
  onCleanup(() => {
    holder.isGone = true
    if (!isUpdating && seat.holder === holder) all.delete(seat)
  })
  return inherited
}

/** The same for a provider. It goes store by store, since an edit may change the list. */
export function keepScopeThroughReload(
  list: readonly unknown[],
  state: ScopeSnapshot | undefined,
  snapshot: () => ScopeSnapshot | undefined,
): ScopeSnapshot | undefined {
  // The scope explains what is wrong with a faulty list.
  for (const entry of Array.isArray(list) ? list : []) {
    const source: unknown = entry?.source ?? entry
    if (!isModel(source)) continue
    const { name } = source
    const inherited = keepThroughReload(`provided ${name}`, () => snapshot()?.[name])
    if (inherited) state = { ...state, [name]: inherited } as ScopeSnapshot
  }
  return state
}
