// What React does for an element, and no attribute of Solid's can say. It goes through `ref`.
import { getOwner } from 'solid-js'
import { afterRender, isSolid1, tryCleanup } from '../compat.js'

type Field = HTMLInputElement

/** What a bag says that a field shows. */
interface Shown {
  readonly value?: unknown
  readonly checked?: unknown
}

/** The value or values that a `select` picks. */
interface Picked {
  readonly value: unknown
  readonly isDefault?: boolean
}

/** The parts of a bag that need its element. */
export interface Behaviour {
  captures?: [event: string, listener: EventListener][]
  /** Set for a controlled field. */
  shown?: Shown
  autoFocus?: boolean
  picked?: Picked
}

const shownBy = new WeakMap<Element, Shown>()
const focused = new WeakSet<Element>()

function restore(field: Field): void {
  const { value, checked } = shownBy.get(field) ?? {}
  if (typeof checked === 'boolean') field.checked = checked
  if (Array.isArray(value) && field.localName === 'select') pick(field as never, { value })
  if (typeof value !== 'string' && typeof value !== 'number') return
  // "1.0" on its way to "1.05" is still the number 1.
  const isSame = field.type === 'number' && field.value !== '' && +field.value === value
  if (!isSame && field.value !== `${value}`) field.value = `${value}`
}

/** Takes back an edit that the bag has not accepted, once its handlers and Solid are done. */
function restoreSoon(event: Event): void {
  const field = event.target as Field
  // Solid 2 applies a handler's writes in a microtask, and this one must come after it.
  queueMicrotask(() =>
    queueMicrotask(() => {
      if (field.type !== 'radio') return restore(field)
      // Checking one has unchecked another.
      ;(field.getRootNode() as ParentNode).querySelectorAll<Field>('[type=radio]').forEach(restore)
    }),
  )
}

/** Makes an `onInput` handler that of a controlled field. */
export function controlling(handler: EventListener): EventListener {
  return (event) => {
    restoreSoon(event)
    handler(event)
  }
}

const latest = new WeakMap<Element, Picked>()

function pick(select: HTMLSelectElement, { value, isDefault }: Picked): void {
  const values = new Set([value].flat().map(String))
  for (const option of select.options) {
    const isPicked = values.has(option.value)
    if (isDefault) option.defaultSelected = isPicked
    else if (isPicked || select.multiple) option.selected = isPicked
  }
}

/** Options that a view works out are put in after the spread has been applied. */
function pickSoon(select: HTMLSelectElement, picked: Picked): void {
  if (picked.isDefault && latest.has(select)) return
  latest.set(select, picked)
  const apply = (): void => pick(select, latest.get(select)!)
  if (isSolid1() && getOwner()) afterRender(() => {}, apply)
  else queueMicrotask(apply)
}

/** A ref that calls `given`, and applies `behaviour` for as long as the bag is the current one. */
export function refFor(behaviour: Behaviour, given: unknown): (element: HTMLElement) => void {
  const { captures = [], shown, autoFocus, picked } = behaviour
  const targets = new Set<Element>()
  if (getOwner()) {
    tryCleanup(() => {
      for (const element of targets) {
        for (const [event, listener] of captures) element.removeEventListener(event, listener, true)
        if (shownBy.get(element) === shown) shownBy.delete(element)
      }
    })
  }
  return (element) => {
    targets.add(element)
    for (const [event, listener] of captures) element.addEventListener(event, listener, true)
    if (shown) shownBy.set(element, shown)
    if (picked && element.localName === 'select') pickSoon(element as HTMLSelectElement, picked)
    if (autoFocus && !focused.has(element)) {
      focused.add(element)
      queueMicrotask(() => element.focus())
    }
    if (typeof given === 'function') given(element)
    else if (given) (given as { current: unknown }).current = element
  }
}
