/** What happens to the page that a saved store must act on. */
export interface PageEvents {
  /** The page is out of sight, and may never run again. */
  hidden(): void
  /** The page is being left (true), or has come back from the back/forward cache (false). */
  leaving(leaving: boolean): void
  /** The saved text may have changed. Without this, other tabs are not listened to. */
  changed: (() => void) | undefined
}

function openChannel(key: string): BroadcastChannel | undefined {
  const inBrowser = typeof location !== 'undefined' && typeof BroadcastChannel !== 'undefined'
  return inBrowser ? new BroadcastChannel(`duetto:${key}`) : undefined
}

/** Tells other tabs of a save to a storage that has no event of its own. */
export function announce(key: string): void {
  const channel = openChannel(key)
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has no target
  channel?.postMessage(0)
  channel?.close()
}

/** Listens to the page, where there is one. Returns a function that stops. */
export function watchPage(key: string, events: PageEvents, useChannel: boolean): () => void {
  const stops: (() => void)[] = []
  const on = (target: EventTarget | undefined, type: string, run: (event: Event) => void): void => {
    target?.addEventListener?.(type, run)
    stops.push(() => target?.removeEventListener?.(type, run))
  }
  const { window, document } = globalThis as Partial<typeof globalThis>
  const { changed } = events

  on(document, 'visibilitychange', () => document!.visibilityState === 'hidden' && events.hidden())
  on(window, 'pagehide', () => {
    events.leaving(true)
    events.hidden()
  })
  // A cached page hears no storage events, so it catches up when it is shown.
  on(window, 'pageshow', () => {
    events.leaving(false)
    changed?.()
  })
  if (changed) {
    // A key of null means that the whole storage was cleared.
    on(window, 'storage', (event) => ((event as StorageEvent).key ?? key) === key && changed())
    const channel = useChannel ? openChannel(key) : undefined
    on(channel, 'message', changed)
    stops.push(() => channel?.close())
  }
  return () => stops.forEach((stop) => stop())
}
