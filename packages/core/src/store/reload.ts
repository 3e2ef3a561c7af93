import { batch } from '@preact/signals-core'
import { OBJECT, type Dictionary } from '../data/kinds.js'
import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Definition } from '../model/definition.js'
import { definitionOf, initialState } from '../model/model.js'
import { ABSENT, Node, getSlot } from '../state/tree/node.js'
import { transact } from '../state/write/transaction.js'
import { transaction, writeSlot } from '../state/write/undo-log.js'
import { configure, unmount, wire } from './configure.js'
import type { Runtime } from './runtime.js'
import type { Slice } from './slice.js'

type Slot = [node: Node, key: unknown, value: unknown]

/** Gives a running store another model. One that cannot run leaves the store as it was. */
export function reconfigure(runtime: Runtime, model: unknown): void {
  const { root, tree, input } = runtime
  const previous = root.definition
  const next = definitionOf(model)
  if (next === previous) return
  if (transaction.tree) {
    throw new DuettoError(
      tree.name,
      'An action called reconfigure().',
      advice('Call it from a listener.'),
    )
  }
  const initial = initialState(next, input)
  const added = missingSlots(tree.root, next, initial)
  const without = added.map(([node, key]): Slot => [node, key, getSlot(node, key)])
  const write = (slots: Slot[]): void =>
    void transact(tree, () => slots.forEach((slot) => writeSlot(...slot)))

  batch(() => {
    write(added)
    try {
      configure(runtime, next, initial)
      wire(runtime)
    } catch (error) {
      write(without)
      configure(runtime, previous, initialState(previous, input))
      throw error
    } finally {
      dropUnmounted(runtime, root)
    }
    write(runtime.slices.flatMap(computedSlots))
  })
}

/** The keys that a model has and the state lacks, each with its initial value. */
function missingSlots(node: Node, { parts }: Definition, initial: Dictionary): Slot[] {
  return Object.entries(initial).flatMap(([key, value]): Slot[] => {
    const slot = getSlot(node, key)
    const mount = parts.find((part) => part.kind === 'mount' && part.key === key)
    if (mount && slot instanceof Node && slot.kind === OBJECT) {
      return missingSlots(slot, mount.value as Definition, value as Dictionary)
    }
    return mount || slot === ABSENT ? [[node, key, value]] : []
  })
}

/** A key that has become computed leaves the data. */
function computedSlots({ node }: Slice): Slot[] {
  return Array.from(node.model!.computed.keys(), (key) => [node, key, ABSENT])
}

function dropUnmounted(runtime: Runtime, { mounts }: Slice): void {
  for (const [key, slice] of mounts) {
    dropUnmounted(runtime, slice)
    if (runtime.slices.includes(slice)) continue
    mounts.delete(key)
    unmount(slice)
  }
}
