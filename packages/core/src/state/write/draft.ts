import { ARRAY, MAP, OBJECT, kindOf, type Dictionary } from '../../data/kinds.js'
import { translate, type Translation } from '../read/translate.js'
import { View, toKey, viewOf } from '../read/view.js'
import { handlerOf, nodeOf } from '../tree/identity.js'
import { ABSENT, Node, getSlot, keysOf, sizeOf, slotError, type Derived } from '../tree/node.js'
import { makeEditable, markCached } from './assigned.js'
import { draftArrayMethod } from './draft-arrays.js'
import { transaction, spliceSlots, writeSlot } from './undo-log.js'

/** Computed values are made of views; read through a draft, they are made of drafts. */
const toDrafts: Translation = {
  state: (node) => ownDraft(node) ?? viewOf(node).proxy,
  lookup:
    (call) =>
    (...args) =>
      translate(call(...args.map(toKey)), toDrafts),
  kept: markCached,
}

/** A handler that writes, for the length of one transaction. Afterwards it reads like a view. */
export class Draft extends View {
  readonly turn: number = transaction.turn

  override handlerFor(node: Node): View {
    return this.turn === transaction.turn && isOwn(node) ? draftOf(node) : viewOf(node)
  }

  override show(value: unknown, key?: unknown): unknown {
    if (value instanceof Node) return this.handlerFor(value).proxy
    if (this.turn !== transaction.turn || !kindOf(value)) return super.show(value)
    const editable = makeEditable(value as object, ownDraft)
    writeSlot(this.node, key, editable)
    return editable
  }

  override showKey(key: unknown): unknown {
    return ownDraft(handlerOf(key)?.node) ?? key
  }

  override items(): unknown[] {
    return this.slots().map((value, index) => this.show(value, index))
  }

  /** Follows additions and deletions while it runs, as the iterators of Map and Set do. */
  override *keys(): Iterable<unknown> {
    const { node } = this
    if (node.kind < MAP) return yield* super.keys()
    for (const [key, value] of node.data as Map<unknown, unknown>) if (value !== ABSENT) yield key
  }

  override computed(derived: Derived): unknown {
    return translate(derived.read(), toDrafts)
  }

  // Spreading a draft gives data only.
  protected override computedKeys(): string[] {
    return []
  }

  override inherited(key: string | symbol): unknown {
    if (this.node.kind === ARRAY) return draftArrayMethod(key)
    // So that `s.groups[name] ??= []` works for this name too, and no write reaches a prototype.
    return key === 'constructor' ? undefined : super.inherited(key)
  }

  override allowWrite(key: unknown): void {
    if (this.turn !== transaction.turn) {
      throw slotError(
        this.node,
        key,
        'was written through a draft whose action has ended. Do async work in a thunk, and write with update().',
      )
    }
    transaction.attempts++
  }

  override write(key: unknown, value: unknown): void {
    this.allowWrite(key)
    const { node } = this
    if (node.kind === ARRAY) writeItem(node, key, value)
    else if (node.model) writeMember(node, key as string, value)
    else writeSlot(node, key, value)
  }
}

function writeItem(array: Node, key: unknown, value: unknown): void {
  const length = key === 'length' ? value : key
  if (typeof length !== 'number' || length >>> 0 !== length) {
    throw slotError(array, key, 'is not an array index or length. Use an object for named keys.')
  }
  while (sizeOf(array) < length) writeSlot(array, sizeOf(array), undefined)
  if (key !== 'length') writeSlot(array, key, value)
  else if (length < sizeOf(array)) spliceSlots(array, length, Infinity, [])
}

/** Writes a key of a model's state, where computed values and mounted models live too. */
function writeMember(node: Node, key: string, value: unknown): void {
  if (node.model!.computed.has(key)) {
    throw slotError(node, key, 'is computed. Write the state that it is computed from.')
  }
  const mounted = getSlot(node, key)
  if (!(mounted instanceof Node && mounted.model)) return writeSlot(node, key, value)
  if (kindOf(value) !== OBJECT) {
    throw slotError(node, key, 'is a mounted model. Assign it an object, or reset() it.')
  }
  // A mounted model keeps its node, so the new state is copied into it.
  for (const old of keysOf(mounted) as string[]) {
    const isMount = (getSlot(mounted, old) as Node | undefined)?.model
    if (!isMount && !Object.hasOwn(value as object, old)) writeSlot(mounted, old, ABSENT)
  }
  merge(mounted, value as Dictionary)
}

/** Writes each key of `partial` into a model's state, passing over computed values. */
export function merge(node: Node, partial: Dictionary): void {
  for (const key of Object.keys(partial)) {
    if (!node.model?.computed.has(key)) draftOf(node).write(key, partial[key])
  }
}

function isOwn(node: Node): boolean {
  return node.tree === transaction.tree && !node.dead
}

export function draftOf(node: Node): Draft {
  const draft = node.draft as Draft | undefined
  return draft?.turn === transaction.turn ? draft : (node.draft = new Draft(node))
}

/** The draft of a node, if the running action may write to it. */
function ownDraft(node: Node | undefined): object | undefined {
  return node && isOwn(node) ? draftOf(node).proxy : undefined
}

/** An action's argument: an object of this store arrives as its draft. */
export function toArgument(value: unknown): unknown {
  return ownDraft(nodeOf(value)) ?? value
}
