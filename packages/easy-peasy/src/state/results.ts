import { isLive } from 'duetto/adapter'
import { SET, kindOf } from '../../../core/src/data/kinds.js'
import { getKey, keysOf, setKey, shallowCopy } from './containers.js'
import { contentsOf, holds, receiptOf } from './stored.js'

/** Views, and what computed values gave. Like state, they hold nothing that is live or a proxy. */
export const plainResults: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/**
 * Passes each part of a selector's or a computed value's result through `convert`. It goes into
 * the containers that the function built, and copies only those in which something is replaced.
 *
 * @param isProxy Tells a stand-in for a container, which goes to `convert` whole.
 * @param seen Collects the containers that the function built, each with what stands for it.
 */
export function mapResult(
  result: unknown,
  convert: (part: unknown) => unknown,
  isProxy: (container: object) => boolean = isLive,
  seen: Map<object, object> = new Map(),
): unknown {
  function visit(value: unknown): unknown {
    if (receiptOf(value)) return value
    const kind = kindOf(value)
    const source = value as object
    if (!kind || isProxy(source)) return convert(value)
    if (plainResults.has(source)) return value
    const known = seen.get(source)
    if (known) return known
    seen.set(source, source)

    let copy: object | undefined
    if (kind === SET) {
      const members = Array.from(source as Set<unknown>, visit)
      if (members.some((member) => !(source as Set<unknown>).has(member))) copy = new Set(members)
    } else {
      for (const key of keysOf(source, kind)) {
        const part = getKey(source, kind, key)
        const plain = visit(part)
        if (!Object.is(plain, part)) setKey((copy ??= shallowCopy(source, kind)), kind, key, plain)
      }
    }
    if (copy) seen.set(source, copy)
    return copy ?? source
  }
  return visit(result)
}

/** Returns a function that tells whether any of these containers has been edited since. */
export function watchForEdits(containers: Iterable<object>): () => boolean {
  const records = Array.from(containers, (container) => {
    const kind = kindOf(container)
    return { container, kind, contents: contentsOf(container, kind) }
  })
  return () => records.some(({ container, kind, contents }) => !holds(container, kind, contents))
}
