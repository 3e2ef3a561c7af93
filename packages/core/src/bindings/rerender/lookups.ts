import {
  DERIVED,
  NESTED,
  PURE,
  lookupKind,
  markLookups,
  type Lookup,
} from '../../state/read/results.js'
import { translate, type Translation } from '../../state/read/translate.js'
import { viewOf } from '../../state/read/view.js'
import { outcomeOf, unwrap } from '../../state/read/watch.js'
import { nodeOf } from '../../state/tree/identity.js'
import { transaction } from '../../state/write/undo-log.js'
import { isImmutable } from '../compare.js'
import { hasSources } from '../run.js'
import { NOTHING, Selection, Selections } from './selection.js'

/** The calls that begin with the same look-up and arguments, as a tree with a level for each. */
interface Calls {
  next?: Map<unknown, Calls>
  selection?: Selection
  /** The last round in which this call was made. */
  round?: number
}

/** What a call gives in place of running again: it differs from every result. */
const CHANGED = Symbol()

/**
 * The calls that one component makes of look-ups. When a call's result may have changed, its
 * look-up gets a new identity, so memoized callers call again.
 */
export class Lookups extends Selections implements Translation {
  /** Moves whenever look-ups that were handed out are replaced. */
  generation = 0
  cache: WeakMap<object, object> | undefined
  private bound: WeakMap<Lookup, Lookup> | undefined
  private calls: Calls | undefined

  /** Replaces the look-ups in a value with ones whose calls are followed. */
  bind(value: unknown): unknown {
    return translate(value, this)
  }

  lookup(lookup: Lookup): Lookup {
    this.cache ??= new WeakMap()
    const bound = (this.bound ??= new WeakMap())
    if (!bound.has(lookup)) {
      const apply = (_: Lookup, self: unknown, args: unknown[]): unknown =>
        this.call(lookup, args, lookupKind(lookup)!, self)
      bound.set(lookup, new Proxy(lookup, { apply }))
    }
    return bound.get(lookup)!
  }

  /** @param first Gives an argument to put before the others, at each run. */
  call(lookup: Lookup, args: unknown[], kind: number, self?: unknown, first?: Lookup): unknown {
    const isRepeatable = kind === PURE && args.every(isImmutable)
    const call = kind === PURE ? this.find([lookup, ...args]) : {}
    call.round = this.touch()
    let outcome = isRepeatable && call.selection ? outcomeOf(call.selection.source) : CHANGED
    if (outcome === CHANGED) {
      const { id } = transaction
      const given = kind === DERIVED ? args : args.map(toLive)
      let runs = 0
      const read = (): unknown => {
        // Only a call of the latest render is worth repeating, to see if its result is the same.
        if (runs++ && !(isRepeatable && call.round === this.round)) return CHANGED
        const value = lookup.apply(self, first ? [first(), ...given] : given)
        markLookups(value, Math.min(kind, NESTED))
        return value
      }
      const selection = new Selection(read, call.selection ? call.selection.seen : NOTHING)
      outcome = (call.selection = selection).seen
      // A function that ran an action is a callback, and what it read is shown nowhere.
      if (kind === PURE || (id === transaction.id && hasSources(selection.source))) {
        this.add(selection)
        this.find([lookup])
      }
    }
    const result = this.bind(unwrap(outcome))
    // It is replaced along with the look-ups that it returned.
    if (!Object.is(result, outcome)) this.find([lookup])
    return result
  }

  private find(path: unknown[]): Calls {
    let calls = (this.calls ??= {})
    for (const part of path) {
      const next = (calls.next ??= new Map())
      if (!next.has(part)) next.set(part, {})
      calls = next.get(part)
    }
    return calls
  }

  /** Forgets all calls, and replaces the look-ups that had any to follow. */
  override clear(): void {
    if (!this.calls) return
    super.clear()
    for (const lookup of this.calls.next!.keys()) this.bound?.delete(lookup as Lookup)
    this.calls = undefined
    this.generation++
  }
}

/** A current snapshot arrives as the object that it shows, as it does in an action. */
function toLive(argument: unknown): unknown {
  const node = nodeOf(argument)
  return node ? viewOf(node).proxy : argument
}
