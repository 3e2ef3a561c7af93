import { isObject, type Kind } from '../../../core/src/data/kinds.js'
import { sameContents, shallowCopy } from './containers.js'

/** What the store knows about one container of its state. */
export interface Receipt {
  /** A private, shallow copy. The app can edit the container, and this shows whether it did. */
  contents: object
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

/** Records a container as state. @param base The container that it is a changed copy of. */
export function markStored(container: object, kind: Kind, base?: object): Receipt {
  const receipt: Receipt = {
    contents: shallowCopy(container, kind),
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
  return !!receipt && sameContents(container, receipt.contents, kind)
}
