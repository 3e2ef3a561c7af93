import { sameItems } from '../../../core/src/data/equality.js'
import {
  ARRAY,
  MAP,
  OBJECT,
  isObject,
  type Dictionary,
  type Kind,
} from '../../../core/src/data/kinds.js'

/** What the store knows about one container of its state. */
export interface Receipt {
  /** Its keys and values. The app can edit the container, and this shows whether it did. */
  contents: readonly unknown[]
  /** Shared by a container and the copies that actions make of it: the same row, changed. */
  readonly lineage: number
  /** The last transaction that looked for edits here, and whether it found any in or below. */
  checkedIn: number
  wasEdited: boolean
}

/** Lets a subclass put its private fields on an object that already exists. */
class Adopter {
  constructor(target: object) {
    return target
  }
}

/** Links a container to its receipt. A WeakMap would take longer than copying the container. */
class Stored extends Adopter {
  readonly #receipt: Receipt

  constructor(container: object, receipt: Receipt) {
    super(container)
    this.#receipt = receipt
  }

  static receiptOf(value: unknown): Receipt | undefined {
    return isObject(value) && #receipt in value ? value.#receipt : undefined
  }
}

let lineages = 0

/** The receipt of a container that is or was state. Any other value has none. */
export function receiptOf(value: unknown): Receipt | undefined {
  return Stored.receiptOf(value)
}

/** A container's keys and values, in one list. That is quicker to make than a copy of an object. */
export function contentsOf(container: object, kind: Kind): unknown[] {
  if (kind === MAP) return [...(container as Map<unknown, unknown>)].flat()
  if (kind !== OBJECT) return [...(container as Iterable<unknown>)]
  const contents: unknown[] = []
  for (const key in container) contents.push(key, (container as Dictionary)[key])
  return contents
}

/** Records a container as state. @param base The container that it is a changed copy of. */
export function markStored(container: object, kind: Kind, base?: object): Receipt {
  const receipt: Receipt = {
    contents: contentsOf(container, kind),
    lineage: receiptOf(base)?.lineage ?? ++lineages,
    checkedIn: 0,
    wasEdited: false,
  }
  void new Stored(container, receipt)
  return receipt
}

/** Whether a container still holds, one level deep, what it held when it was stored. */
export function isIntact(container: object, kind: Kind): boolean {
  const receipt = receiptOf(container)
  return !!receipt && holds(container, kind, receipt.contents)
}

/** Whether `contentsOf` would still give the same. */
export function holds(container: object, kind: Kind, contents: readonly unknown[]): boolean {
  if (kind === ARRAY) return sameItems(container as unknown[], contents)
  if (kind !== OBJECT) return sameItems(contentsOf(container, kind), contents)
  let at = 0
  for (const key in container) {
    if (key !== contents[at++] || !Object.is((container as Dictionary)[key], contents[at++])) {
      return false
    }
  }
  return at === contents.length
}
