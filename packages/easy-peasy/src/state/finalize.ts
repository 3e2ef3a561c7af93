import { DuettoError } from 'duetto'
import { setOwn } from '../../../core/src/data/copy.js'
import { ARRAY, OBJECT, SET, isObject, kindOf, type Kind } from '../../../core/src/data/kinds.js'
import { isData, own, type Data } from '../../../core/src/data/records.js'
import type { Slice } from '../model/blueprint.js'
import {
  draftKind,
  getKey,
  hasKey,
  isInstance,
  replaceObjects,
  sameContents,
  setKey,
  shallowCopy,
} from './containers.js'
import { draftOf, type Draft } from './draft.js'
import { contentsOf, isIntact, receiptOf, markStored } from './stored.js'
import type { Twins } from './twins.js'

const MAX_DEPTH = 500

let transactions = 0
const storedInstances = /* @__PURE__ */ new WeakSet<object>()

/**
 * Turns what one action left in its drafts into state. Fresh data is copied. State that comes back
 * from the app stays itself, but is searched for edits, since nothing that was handed out is frozen.
 */
export class Finalizer {
  /** How many times state was found to have been edited in place. */
  edits = 0
  /** Whether an instance came back, in which edits cannot be seen. */
  metInstance = false
  private readonly id = ++transactions
  private depth = 0

  constructor(
    private readonly name: string,
    private readonly twins: Twins | undefined,
  ) {}

  /** A draft's base if nothing in it has changed, and otherwise its copy. */
  finish(draft: Draft): object {
    if (draft.result) return draft.result
    if (!draft.copy && !draft.children && receiptOf(draft.base)) return (draft.result = draft.base)
    this.descend()
    const { base, kind, children = [] } = draft
    const edits = this.edits
    const hasChanged = (child: Draft): boolean => this.finish(child) !== child.base
    // A frozen payload is drafted too, and is no state yet.
    const isForeign = !receiptOf(base)
    let result = base
    if (draft.copy || isForeign || [...children.values()].some(hasChanged) || this.edits > edits) {
      const copy = draft.edit()
      const isSame = this.finishContents(draft, copy, isForeign)
      if (isSame && !isForeign && !isIntact(base, kind)) this.edits++
      if (!isSame || isForeign || this.edits > edits) markStored((result = copy), kind, base)
    }
    this.depth--
    return (draft.result = result)
  }

  /** Returns whether the copy ends up holding what its base does. */
  private finishContents(draft: Draft, copy: object, isForeign: boolean): boolean {
    const { base, kind, assigned, children, written } = draft
    const convert = (value: object, key: unknown): unknown =>
      isForeign || assigned?.has(value) || (!receiptOf(value) && draftOf(value))
        ? this.place(draft, key, value)
        : value
    if (draft.isRearranged || isForeign || kind === SET) {
      replaceObjects(copy, kind, convert)
      return sameContents(copy, base, kind)
    }
    let isSame = true
    for (const key of new Set([...(children?.keys() ?? []), ...(written ?? [])])) {
      let value = getKey(copy, kind, key)
      if (isObject(value)) setKey(copy, kind, key, (value = convert(value, key)))
      isSame &&=
        Object.is(value, getKey(base, kind, key)) &&
        hasKey(copy, kind, key) === hasKey(base, kind, key)
    }
    return isSame
  }

  /** The state for a value that stands at a key of a draft. */
  private place(holder: Draft, key: unknown, value: object): unknown {
    const { base, kind } = holder
    if (kind === SET) return this.check(value)
    const slice = holder.slice?.children.get(key as string)
    const old = getKey(base, kind, key)
    const draft = draftOf(value)
    if (draft && draft.slice?.derives ? draft.slice !== slice : slice?.derives && !draft) {
      return this.adopt(value, slice, old)
    }
    if (draft) {
      const result = this.finish(draft)
      // As in a native model, `state.chosen = state.rows[0]` makes a second row.
      const isSecond = kind === OBJECT && draft.parent !== holder && isInPlace(draft)
      return isSecond ? this.copy(result, draft.kind) : result
    }
    // Had the action read the old value, it could have put it somewhere else.
    const mayKeep = !holder.isRearranged && !holder.children?.has(key) && !receiptOf(value)
    if (!mayKeep || !kindOf(value) || !isRepeat(value, old)) return this.adopt(value)
    const edits = this.edits
    this.check(old)
    return this.edits > edits ? this.adopt(value) : old
  }

  /** The state for any value. @param old What `slice` holds so far. */
  adopt(value: object, slice?: Slice, old?: unknown): unknown {
    const kind = kindOf(value)
    if (!kind || receiptOf(value)) return this.check(value)
    const draft = draftOf(value, kind)
    if (draft && (!draft.slice?.derives || draft.slice === slice)) return this.finish(draft)
    if (kind !== OBJECT || !slice?.derives) {
      const twin = this.twins?.stateFor(value)
      return twin ? this.check(twin) : this.copy(value, kind)
    }

    const edits = this.edits
    const copy: Data = {}
    for (const key of Object.keys(value)) {
      if (slice.computeds.has(key)) continue
      const part = (value as Data)[key]
      const before = isData(old) ? own(old, key) : undefined
      setOwn(copy, key, isObject(part) ? this.adopt(part, slice.children.get(key), before) : part)
    }
    if (this.edits === edits && isData(old) && sameContents(copy, old, OBJECT)) return old
    markStored(copy, OBJECT)
    return copy
  }

  private readonly adoptPart = (part: object): unknown => this.adopt(part)
  private readonly checkPart = (part: object): unknown => this.check(part)

  private copy(source: object, kind: Kind): object {
    this.descend()
    const copy = shallowCopy(source, kind)
    // A set tells its members apart by identity.
    replaceObjects(copy, kind, kind === SET ? this.checkPart : this.adoptPart)
    markStored(copy, kind)
    this.depth--
    return copy
  }

  /** Takes a value as it is, and counts the edits that were made in it since it was stored. */
  check(value: unknown): unknown {
    const known = receiptOf(value)
    const draft = !known && draftOf(value)
    if (draft) return this.finish(draft)
    const kind = draftKind(value)
    if (!kind) {
      if (!isObject(value) || !isInstance(value)) return value
      this.metInstance ||= storedInstances.has(value)
      storedInstances.add(value)
      return value
    }
    const container = value as object
    if (known?.checkedIn === this.id) {
      if (known.wasEdited) this.edits++
      return container
    }
    if (!known && !Object.isExtensible(container)) return container

    const receipt = known ?? markStored(container, kind)
    const edits = this.edits
    receipt.checkedIn = this.id
    receipt.wasEdited = false
    replaceObjects(container, kind, this.checkPart)
    if (!isIntact(container, kind)) {
      receipt.contents = contentsOf(container, kind)
      this.edits++
    }
    receipt.wasEdited = this.edits > edits
    return container
  }

  private descend(): void {
    if (++this.depth <= MAX_DEPTH) return
    throw new DuettoError(
      this.name,
      `The state would hold a cycle, or be nested deeper than ${MAX_DEPTH}. Refer by id, or wrap the value in opaque() from 'duetto'.`,
    )
  }
}

/** Whether a draft still stands where it was read. */
function isInPlace({ parent, key, base, proxy, result }: Draft): boolean {
  if (!parent || parent.kind === SET) return !parent
  const held = getKey(parent.current, parent.kind, key)
  return (held === base || held === proxy || held === result) && isInPlace(parent)
}

/** Whether fresh data equals the old. Dates and instances can change unseen, so they never do. */
function isRepeat(fresh: unknown, old: unknown): boolean {
  if (Object.is(fresh, old)) return true
  const kind = kindOf(fresh)
  return (
    !!kind && kind === kindOf(old) && sameContents(fresh as object, old as object, kind, isRepeat)
  )
}

/** A draft as plain data, with the writes so far. Anything else comes back as it is. */
export function current(value: unknown, isInDraft = false): unknown {
  const draft = draftOf(value)
  const kind = draft?.kind ?? kindOf(value)
  if (!draft && (!isInDraft || !kind || receiptOf(value))) return value
  const copy = shallowCopy(draft?.current ?? (value as object), kind)
  replaceObjects(copy, kind, (part, key) => {
    const child = draft?.copy ? undefined : draft?.children?.get(kind === ARRAY ? String(key) : key)
    return current(child?.proxy ?? part, true)
  })
  return copy
}
