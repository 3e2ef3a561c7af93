import { sameData } from '../../data/equality.js'
import { own, type Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Plugin } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import type { Host } from '../host.js'

/** One thing that a schema found wrong. */
export interface ValidationIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

interface Verdict {
  readonly issues?: readonly ValidationIssue[] | undefined
}

/** A schema of zod, valibot, arktype or any other library that follows Standard Schema. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => Verdict | Promise<Verdict> }
}

/** What an action throws when `validate` refuses its result. */
export class ValidationError extends DuettoError {
  /** @param issues What the schema found, as it gave them. */
  constructor(
    model: string,
    readonly issues: readonly ValidationIssue[],
  ) {
    const more = issues.length > 3 ? `; and ${issues.length - 3} more` : ''
    const list = issues.slice(0, 3).map(describe).join('; ')
    super(model, `The state would be invalid (${list}${more}). Write values that fit the schema.`)
  }
}

function keysOf({ path = [] }: ValidationIssue): string[] {
  return Array.from(path, (part) => String(typeof part === 'object' ? part.key : part))
}

function describe(issue: ValidationIssue): string {
  const keys = keysOf(issue)
  return keys.length ? `${keys.join('.')}: ${issue.message}` : issue.message
}

/** Like a load, these actions may bring back how things were at the start, such as an empty form. */
const RETURNS = /(^|\.)(reset|undo|redo|withdraw)$/

function issuesOf(model: string, schema: StandardSchema, state: Data): Verdict['issues'] {
  const verdict = schema['~standard'].validate(state)
  if (!('then' in verdict)) return verdict.issues
  verdict.then(undefined, () => {})
  // Zod also answers with a promise when a rule throws. Its own method throws that error again.
  try {
    ;(schema as { safeParse?(value: unknown): unknown }).safeParse?.(state)
  } catch (error) {
    if (!/during synchronous parse/.test(String(error))) throw error
  }
  throw new DuettoError(
    model,
    'validate() was given an async schema, but a commit cannot wait. Run async rules in a thunk.',
  )
}

/** A model's state as it began, and as of the latest commit. */
interface Past {
  readonly initial: Data
  committed: Data
}

/** By the live state. Each hot reload brings a new `validate`, and they all share one listener. */
const pasts = /* @__PURE__ */ new WeakMap<object, Past>()

function pastOf(host: Host): Past {
  if (!pasts.has(host.state)) {
    const past = { initial: host.snapshot(), committed: host.snapshot() }
    host.onCommit(() => (past.committed = host.snapshot()))
    pasts.set(host.state, past)
  }
  return pasts.get(host.state)!
}

/** Makes the check of one model in one store. */
function createCheck(host: Host, schema: StandardSchema): () => void {
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw new DuettoError(
      host.name,
      'validate() needs a Standard Schema. Pass one from zod 3.24, valibot 1, arktype 2 or later.',
    )
  }
  const past = pastOf(host)
  // A hot reload adds keys without a commit.
  past.committed = host.snapshot()

  function isFromTheStart(issue: ValidationIssue, state: Data): boolean {
    const [key] = keysOf(issue)
    const partOf = (data: Data): unknown => (key === undefined ? data : own(data, key))
    return [past.initial, host.defaults()].some((start) => sameData(partOf(start), partOf(state)))
  }

  return () => {
    const state = snapshotOf(host.state)
    if (sameData(state, past.committed)) return
    const issues = issuesOf(host.name, schema, state)
    if (!issues) return
    const { type = '', loaded } = host.running() ?? {}
    const returning = loaded || RETURNS.test(type)
    if (returning && issues.every((issue) => isFromTheStart(issue, state))) return
    throw new ValidationError(host.name, issues)
  }
}

let count = 0

/**
 * Checks each change of the model's state against a schema. Invalid state rolls back, and the caller gets a
 * `ValidationError`. The schema only judges: its transforms and defaults are not applied.
 *
 * @example
 * model('user', { age: 0 }).with(validate(z.object({ age: z.number().min(0) })))
 */
export function validate(schema: StandardSchema): Plugin {
  // A check is given only the state, so the store's own is looked up by it.
  const checks = new WeakMap<object, () => void>()
  return plugin()
    .setup(`validate ${++count}`, (host) => {
      checks.set(host.state, createCheck(host as Host, schema))
    })
    .check((state) => checks.get(state)!())
}
