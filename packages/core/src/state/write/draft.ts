import { property } from '../../data/copy.js'
import { ARRAY, MAP, OBJECT, isObject, kindOf, type Dictionary } from '../../data/kinds.js'
import { advice } from '../../dev.js'
import { depend, reads } from '../read/tracking.js'
import { View, toKey, viewOf } from '../read/view.js'
import { handlerOf, isLoose, nodeOf } from '../tree/identity.js'
import {
  ABSENT,
  KEYS,
  Node,
  getSlot,
  keysOf,
  sizeOf,
  slotError,
  toPlain,
  type Derived,
} from '../tree/node.js'
import { makeEditable } from './plain/assigned.js'
import { backUp, guardCached, restore, type Backups } from './plain/backup.js'
import { resultForAction } from './plain/cached.js'
import { draftArrayMethod } from './draft-arrays.js'
import { inheritedConstructor, noteConstructorWrite } from './constructor.js'
import { KeyWalker } from './key-walker.js'
import { noteAssigned, undoable } from './savepoint.js'
import { log, spliceSlots, transaction, writeSlot } from './undo-log.js'

/** Stands in the undo log for a step that writes no slot. */
const RELEASED = Symbol()

/** A handler that writes, for the length of one transaction. Afterwards it reads like a view. */
export class Draft extends View {
  /** The id of its transaction. */
  declare readonly owner: number
  /** How many actions are running on this draft. */
  declare actions: number
  /** The computed values of the mounted model whose former state this is. */
  declare lost?: Map<PropertyKey, unknown>
  /** For a `Map` or `Set`: its keys as they were first handed out, and those that are new. */
  declare private members?: { readonly backups: Backups; readonly added: Set<unknown> }
  declare private walker?: KeyWalker

  constructor(node: Node) {
    super(node, node.kind === ARRAY ? node.data : node)
    this.owner = transaction.id
    this.actions = 0
    transaction.drafts.push(this)
  }

  override handlerFor(node: Node): View {
    return this.owner === transaction.id && isOwn(node) ? draftOf(node) : viewOf(node)
  }

  override show(value: unknown, key?: unknown): unknown {
    if (value instanceof Node) return this.handlerFor(value).proxy
    if (this.owner !== transaction.id || !kindOf(value)) return super.show(value, key)
    const editable = makeEditable(value as object, ownDraft)
    writeSlot(this.node, key, editable)
    reads?.assigned.add(editable as object)
    return undoable(editable)
  }

  override showKey(key: unknown): unknown {
    if (this.owner === transaction.id && isLoose(key)) {
      const { backups, added } = this.watchMembers()
      if (!added.has(key)) backUp(key, backups)
      undoable(key)
    }
    return ownDraft(handlerOf(key)?.node) ?? key
  }

  /** Keys and members are held by reference, so an edit would change every snapshot, unheard. */
  private watchMembers(): NonNullable<Draft['members']> {
    if (this.members) return this.members
    const backups: Backups = new Map()
    transaction.cleanups.push(() => restore(backups))
    transaction.guards.push(() => {
      if (!restore(backups)) return
      throw slotError(
        this.node,
        '*',
        'is a key or member, and was edited.',
        advice('Delete it and add a copy.'),
      )
    })
    return (this.members = { backups, added: new Set() })
  }

  override keys(): Iterable<unknown> {
    depend(this.node, KEYS)
    return this.node.kind < MAP || this.owner !== transaction.id
      ? super.keys()
      : (this.walker ??= new KeyWalker(this.node)).walk()
  }

  override computed(derived: Derived): unknown {
    return resultForAction(
      forAction(() => derived.read()),
      ownDraft,
      forAction,
    )
  }

  // Spreading a draft gives data only.
  protected override computedKeys(): string[] {
    return []
  }

  override inherited(key: string | symbol): unknown {
    if (this.node.kind === ARRAY) return draftArrayMethod(key)
    if (this.lost?.has(key)) {
      throw slotError(
        this.node,
        key,
        'is computed.',
        advice('Read it before assigning to the mounted model.'),
      )
    }
    const value = super.inherited(key)
    return key === 'constructor' && value ? inheritedConstructor(value) : value
  }

  /** With the value itself, since some cloning libraries copy descriptors. */
  override getOwnPropertyDescriptor(
    target: object,
    key: string | symbol,
  ): PropertyDescriptor | undefined {
    const found = super.getOwnPropertyDescriptor(target, key)
    return found?.get && !this.node.model?.computed.has(key) ? property(found.get()) : found
  }

  override allowWrite(key: unknown): void {
    if (this.owner !== transaction.id) {
      throw slotError(
        this.node,
        key,
        'was written after its action ended. Use a thunk.',
        advice('A draft ends with its action, so write with update() after an await.'),
      )
    }
    transaction.attempts++
  }

  override write(key: unknown, value: unknown): void {
    this.allowWrite(key)
    const { node } = this
    if (key === 'constructor') noteConstructorWrite(value)
    if (isObject(value)) noteAssigned(value)
    if (isObject(key) && getSlot(node, key) === ABSENT) this.watchMembers().added.add(key)
    if (node.kind === ARRAY) writeItem(node, key, value)
    else if (node.model) writeMember(node, key as string, value)
    else writeSlot(node, key, value)
  }
}

/** Runs a formula or a look-up whose result the running action may edit. */
function forAction(read: () => unknown): unknown {
  const outer = transaction.readBack
  transaction.readBack = readBack
  try {
    return read()
  } finally {
    transaction.readBack = outer
  }
}

function readBack(node: Node, key: unknown): unknown {
  const value = draftOf(node).show(getSlot(node, key), key)
  return toKey(value)
}

function writeItem(array: Node, key: unknown, value: unknown): void {
  const length = key === 'length' ? value : key
  if (typeof length !== 'number' || length >>> 0 !== length) {
    throw slotError(
      array,
      key,
      'is not an array index or length.',
      advice('Use an object for named keys.'),
    )
  }
  while (sizeOf(array) < length) writeSlot(array, sizeOf(array), undefined)
  if (key !== 'length') writeSlot(array, key, value)
  else if (length < sizeOf(array)) spliceSlots(array, length, Infinity, [])
}

/** Writes a key of a model's state, where computed values and mounted models live too. */
function writeMember(node: Node, key: string, value: unknown): void {
  if (node.model!.computed.has(key)) {
    throw slotError(node, key, 'is computed.', advice('Write the state that it is computed from.'))
  }
  const mounted = getSlot(node, key)
  if (!(mounted instanceof Node && mounted.model)) return writeSlot(node, key, value)
  if (kindOf(value) !== OBJECT) {
    throw slotError(node, key, 'is a mounted model.', advice('Assign it an object, or reset() it.'))
  }
  if (handlerOf(value)?.node === mounted) return
  // A mounted model keeps its node, so the new state is copied into it.
  releaseDraft(mounted)
  for (const old of keysOf(mounted) as string[]) {
    const isMount = (getSlot(mounted, old) as Node | undefined)?.model
    if (!isMount && !Object.hasOwn(value as object, old)) writeSlot(mounted, old, ABSENT)
  }
  merge(mounted, value as Dictionary)
}

/**
 * Before a mounted model takes new state, the draft that the action holds of it goes on with the
 * old, as a variable would. The model's own running action keeps writing to the model.
 */
function releaseDraft(mounted: Node): void {
  const draft = mounted.draft as Draft | undefined
  if (!draft || draft.actions) return
  const data = toPlain(mounted, (slot) => (slot instanceof Node ? draftOf(slot).proxy : slot))
  const former = new Node(mounted.tree, OBJECT, data, undefined, transaction.id)
  const attach = (node: Node): void => {
    node.draft = draft
    draft.node = node
    draft.lost = node === former ? mounted.model!.computed : undefined
  }
  mounted.draft = undefined
  attach(former)
  transaction.structural = true
  log({ node: former, key: RELEASED, before: ABSENT, undo: () => attach(mounted) })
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
  return (node.draft ??= new Draft(node)) as Draft
}

/** The draft of a node, if the running action may write to it. */
function ownDraft(node: Node | undefined): object | undefined {
  return node && isOwn(node) ? draftOf(node).proxy : undefined
}

/** An action's argument: an object of this store arrives as its draft. */
export function toArgument(value: unknown): unknown {
  if (!isObject(value)) return value
  guardCached(value)
  // It stays itself, even if it is too large to be backed up.
  undoable(value)
  return ownDraft(nodeOf(value)) ?? value
}
