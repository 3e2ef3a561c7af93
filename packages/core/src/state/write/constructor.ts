// `draft.constructor` must be `Object`, for equality and cloning libraries. Yet it must be missing
// in `(s.groups[word] ??= []).push(x)`, and a proxy cannot tell the two apart. So an action gets
// `Object`, and if it then treats that as its data, it is undone and run again with `undefined`.
import type { Dictionary } from '../../data/kinds.js'
import { advice } from '../../dev.js'
import { slotError, type Node } from '../tree/node.js'
import { rollBack, transaction } from './undo-log.js'

/** What one run of an action did with the key. */
interface Attempt {
  readonly hidden?: boolean
  /** The built-ins that it could reach, each with a copy of its properties. */
  readonly builtIns: [Dictionary, Map<string, unknown>][]
  written?: boolean
  /** Whether what it wrote came of `Object`, as in `counts[word] = (counts[word] ?? 0) + 1`. */
  garbled?: boolean
}

/** Made only once the running action meets the key. */
let attempt: Attempt | undefined
let runs = 0

function propertiesOf(target: Dictionary): Map<string, unknown> {
  return new Map(Object.getOwnPropertyNames(target).map((key) => [key, target[key]]))
}

export function inheritedConstructor(inherited: unknown): unknown {
  if (attempt?.hidden) return undefined
  attempt ??= {
    builtIns: ([Object, Object.prototype] as Dictionary[]).map((each) => [
      each,
      propertiesOf(each),
    ]),
  }
  return inherited
}

export function noteConstructorWrite(value: unknown): void {
  if (!attempt) return
  attempt.written = true
  attempt.garbled ||=
    value === Object ||
    Number.isNaN(value) ||
    (typeof value === 'string' && value.includes(`${Object}`))
}

/** Takes back what was written to `Object` and its prototype. Returns whether anything was. */
function mendBuiltIns({ builtIns }: Attempt): boolean {
  let mended = false
  for (const [target, before] of builtIns) {
    for (const [key, value] of propertiesOf(target)) {
      if (!before.has(key)) delete target[key]
      else if (!Object.is(value, before.get(key))) target[key] = before.get(key)
      else continue
      mended = true
    }
  }
  return mended
}

/** Runs the body of an action: once, unless it took the inherited `constructor` for data. */
export function withConstructor(node: Node, run: () => void): void {
  const { length } = transaction.writes
  const outer = attempt
  const number = ++runs
  attempt = undefined as Attempt | undefined
  let failure: unknown
  try {
    try {
      run()
      if (!attempt || !(mendBuiltIns(attempt) || attempt.garbled)) return
      failure = slotError(
        node,
        'constructor',
        'is inherited here.',
        advice('Use a Map for such keys.'),
      )
    } catch (error) {
      if (!attempt || !(mendBuiltIns(attempt) || error instanceof TypeError)) throw error
      failure = error
    }
    // An action that it called has had its event, so this one cannot run again.
    if (runs !== number) throw failure
    rollBack(length)
    attempt = { hidden: true, builtIns: [] }
    run()
    // It was no key of the data after all.
    if (!attempt.written) throw failure
  } finally {
    attempt = outer
  }
}
