import { ABSENT, KEYS, SLOTS, type Node } from '../tree/node.js'
import { transaction, undoSplice, type Write } from './undo-log.js'

/** With this many untouched items between them, a splice and the pushes after it stay apart. */
const APART = 32

/**
 * The log boiled down to one entry per slot, with what it held when the transaction began. All that
 * happened to a spliced array becomes one splice, as narrow as it can be.
 */
export function netWrites(): Write[] {
  const { writes } = transaction
  const first = writes[0]!
  // A splice that only adds or only removes is as narrow as it can be.
  const isNarrow =
    !first.span || (first.added && !(first.added.length && (first.before as []).length))
  if (writes.length === 1 && isNarrow) return [first]
  const spliced = new Map<Node, Write[]>()
  for (const { node, span } of writes) if (span && !spliced.has(node)) spliced.set(node, [])

  const seen = new Map<Node, Set<unknown>>()
  const net = writes.filter((write) => {
    const { node, key } = write
    if (spliced.get(node)?.push(write)) return false
    const keys = seen.get(node) ?? new Set()
    seen.set(node, keys)
    return !keys.has(key) && keys.add(key)
  })
  for (const [array, steps] of spliced) addSplice(array, steps, net)
  return net
}

/**
 * Takes time by the part of the array that the steps reached, so a queue costs the same at any
 * length. Pushes move nothing, and so count as if they had all come first.
 */
function addSplice(node: Node, steps: Write[], net: Write[]): void {
  const items = node.data as unknown[]
  const others = steps.filter((step) => step.before !== ABSENT).reverse()
  const pushed = steps.length - others.length
  let { length } = items
  let start = length
  let kept = length
  for (const { key, span, before } of others) {
    const [from, to] = span ?? [key as number, (key as number) + 1]
    start = Math.min(start, from)
    kept = Math.min(kept, length - to)
    if (span) length += (before as unknown[]).length - (to - from)
  }
  start = Math.min(start, length - pushed)
  const isApart = kept >= pushed + APART
  let end = isApart ? items.length - kept : items.length
  const old = items.slice(start, end)
  for (const step of others) {
    if (step.span) undoSplice(step, old, start)
    else old[(step.key as number) - start] = step.before
  }
  if (!isApart) old.length = length - pushed - start

  // What was put back as it had been is no part of the change.
  let from = 0
  let to = old.length
  while (from < to && start < end && Object.is(old[from], items[start])) {
    from++
    start++
  }
  while (from < to && start < end && Object.is(old[to - 1], items[end - 1])) {
    to--
    end--
  }
  net.push({ node, key: SLOTS, before: old.slice(from, to), span: [start, end] })
  for (let key = items.length - pushed; isApart && key < items.length; key++) {
    net.push({ node, key, before: ABSENT })
  }
}

/** Visits each slot that a net write changed, with what it held before. */
export function forEachSlot(
  { key, before, span }: Write,
  visit: (key: unknown, before: unknown) => void,
): void {
  if (span)
    for (let at = span[0]; at < span[1]; at++) visit(at, (before as unknown[])[at - span[0]])
  else if (key !== KEYS) visit(key, before)
}
