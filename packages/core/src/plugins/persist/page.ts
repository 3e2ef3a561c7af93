/** What happens to the page that a saved store must act on. */
export interface PageEvents {
  /** The page is out of sight or about to be left, and may never run again. */
  hidden(): void
  /** The page is being left (true), or has come back from the back/forward cache (false). */
  leaving(leaving: boolean): void
  /** The saved text may have changed. `text` is what another tab wrote, which may be gone again. */
  changed(text?: string | null): void
}

/** Whether this is a browser, where a page can end in the middle of a save. */
export function inBrowser(): boolean {
  return 'indexedDB' in globalThis
}

/**
 * Listens to the page, where there is one. Returns a function that stops.
 * @param early Whether to act before the page is left, since an async write begun later is dropped.
 */
export function watchPage(
  key: string,
  storage: object,
  events: PageEvents,
  early: boolean,
): () => void {
  const stops: (() => void)[] = []
  const on = (target: EventTarget | undefined, type: string, run: (event: Event) => void): void => {
    target?.addEventListener?.(type, run)
    stops.push(() => target?.removeEventListener?.(type, run))
  }
  const { window, document } = globalThis as Partial<typeof globalThis>

  on(document, 'visibilitychange', () => document!.visibilityState === 'hidden' && events.hidden())
  if (early) on(window, 'beforeunload', () => events.hidden())
  on(window, 'pagehide', () => {
    events.leaving(true)
    events.hidden()
  })
  // A cached page hears no storage events, so it catches up when it is shown.
  on(window, 'pageshow', () => {
    events.leaving(false)
    events.changed()
  })
  on(window, 'storage', (event) => {
    const { key: changed, storageArea, newValue } = event as StorageEvent
    // A key of null means that the whole storage was cleared.
    if ((changed ?? key) === key) events.changed(storageArea === storage ? newValue : undefined)
  })
  return () => stops.forEach((stop) => stop())
}
