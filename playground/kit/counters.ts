// Counters write straight to the DOM, so that counting never causes a render.

const meters = new WeakMap<Element, () => void>()
const calm = matchMedia('(prefers-reduced-motion: reduce)')

/** Adds one to a counter, and to the meter of its pane. */
export function count(counter: HTMLElement): void {
  counter.dataset.count = String(Number(counter.dataset.count ?? 0) + 1)
  const pane = counter.closest('.pane-body')
  if (pane) meters.get(pane)?.()
  if (calm.matches) return
  counter.animate([{ background: 'var(--voice)', color: 'var(--card)', offset: 0 }], {
    duration: 900,
    easing: 'ease-in',
  })
}

/** The counter of the innermost component that holds this node. */
function counterOf(node: Node, pane: Element): HTMLElement | undefined {
  let element = node instanceof Element ? node : node.parentElement
  for (; element && pane.contains(element); element = element.parentElement) {
    const counter = element.querySelector<HTMLElement>(':scope > .renders, :scope > td > .renders')
    if (counter) return counter
  }
  return undefined
}

/**
 * Calls `onCount` for every count in a pane. A Solid component never runs twice, so its counter
 * counts the updates that reach its DOM. Returns a function that stops.
 */
export function meter(pane: HTMLElement, onCount: () => void): () => void {
  const observer = new MutationObserver((records) => {
    const changes = records.filter((record) => record.attributeName !== 'data-count')
    // Filling a long list makes a record for each row, all with one target.
    const targets = [...new Set(changes.map((record) => record.target))]
    for (const counter of new Set(targets.map((target) => counterOf(target, pane)))) {
      if (counter?.dataset.voice === 'solid') count(counter)
    }
  })
  observer.observe(pane, { subtree: true, childList: true, characterData: true, attributes: true })
  meters.set(pane, onCount)
  return () => observer.disconnect()
}
