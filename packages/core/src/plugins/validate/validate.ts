import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Plugin } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'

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

function describe({ message, path = [] }: ValidationIssue): string {
  const keys = Array.from(path, (part) => String(typeof part === 'object' ? part.key : part))
  return keys.length ? `${keys.join('.')}: ${message}` : message
}

let count = 0

/**
 * Checks every commit against a schema. Invalid state rolls back, and the caller gets a
 * `ValidationError`. The schema only judges: its transforms and defaults are not applied.
 *
 * @example
 * model('user', { age: 0 }).with(validate(z.object({ age: z.number().min(0) })))
 */
export function validate(schema: StandardSchema): Plugin {
  // A check is given only the state, so the model's name is looked up by it.
  const names = new WeakMap<object, string>()
  return plugin()
    .setup(`validate ${++count}`, ({ name, state }) => {
      if (typeof schema?.['~standard']?.validate !== 'function') {
        throw new DuettoError(
          name,
          'validate() needs a Standard Schema. Pass one from zod 3.24, valibot 1, arktype 2 or later.',
        )
      }
      names.set(state, name)
    })
    .check((state) => {
      const verdict = schema['~standard'].validate(snapshotOf(state))
      if ('then' in verdict) {
        verdict.then(undefined, () => {})
        throw new DuettoError(
          names.get(state)!,
          'validate() was given an async schema, but a commit cannot wait. Run async rules in a thunk.',
        )
      }
      if (verdict.issues) throw new ValidationError(names.get(state)!, verdict.issues)
    })
}
