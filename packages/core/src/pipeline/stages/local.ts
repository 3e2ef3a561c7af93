import type { Dictionary } from '../../data/kinds.js'
import { DEV } from '../../dev.js'
import { isModel } from '../../model/model.js'
import type { AnyModel, InputOf, StoreOf } from '../../model/types/index.js'
import { defineStage, needsFunction, type Formula, type StageHost } from '../define-stage.js'
import { Converted } from '../lazy-object.js'
import type { ArgsFor } from '../types/shape.js'
import type { Stage } from '../types/stage.js'

interface LocalOptions<Args> {
  /** When its result changes, the store saves and stops, and a fresh one takes its place. */
  key?: ((args: Args) => unknown) | undefined
}

/**
 * Adds a store of its own to each instance, and a fresh one for each `key`.
 *
 * @example
 * local('form', editor, ({ props }) => props.note, { key: ({ props }) => props.note.id })
 */
export function local<
  Field extends string,
  M extends AnyModel,
  Before = unknown,
  Args = ArgsFor<Before, Field>,
>(
  field: Field,
  model: M,
  input: ((args: Args) => InputOf<M>) | ([] extends M['~types']['input'] ? undefined : never),
  options: LocalOptions<Args> | undefined,
): Stage<Field, StoreOf<M>, NoInfer<Args>, Before>
/**
 * Adds a store of its own to each instance. It starts on mount and stops on unmount. `input` is
 * read once.
 *
 * @example
 * pipeline<{ start: number }>().with(local('counter', counter, ({ props }) => props.start))
 */
export function local<
  Field extends string,
  M extends AnyModel,
  Before = unknown,
  Args = ArgsFor<Before, Field>,
>(
  field: Field,
  model: M,
  ...rest: [] extends M['~types']['input']
    ? [input?: ((args: Args) => InputOf<M>) | undefined]
    : [input: (args: Args) => InputOf<M>]
): Stage<Field, StoreOf<M>, NoInfer<Args>, Before>
export function local(
  field: string,
  model: AnyModel,
  input?: Formula,
  options?: LocalOptions<Dictionary>,
): Stage {
  const key = options?.key
  const problem = isModel(model)
    ? (input !== undefined && needsFunction(input, 'local(field, model, (args) => input)')) ||
      (key !== undefined && needsFunction(key, 'local(field, model, input, { key: (args) => id })'))
    : `needs a model, but got ${typeof model}. Make one with model().`
  return defineStage(field, { args: 'host', owns: true, problem }, (_, host) => {
    const { position } = host
    if (key) {
      const read = (): unknown => input && host.peek(position, input)
      return host.ownKeyed(model, read, host.derive(key, 'reference'))
    }
    if (DEV && process.env.NODE_ENV !== 'production' && input) {
      return host.own(model, readAndWarn(host, field, input))
    }
    return host.own(model, input && host.once(() => host.peek(position, input)))
  })
}

/** For development: reads the input once, and warns if a primitive that it was made of changes. */
function readAndWarn(host: StageHost, field: string, input: Formula): unknown {
  const { value, reads } = host.once(() => {
    const found: [read: Formula, value: unknown][] = []
    let isReading = true
    const noting = (source: Dictionary, from: Formula): Dictionary =>
      new Converted(source, (key) => {
        const read: Formula = (args) => (from(args) as Dictionary)[key]
        const member = source[key]
        if (isReading && Object(member) !== member) found.push([read, member])
        return key === 'props' ? noting(member as Dictionary, read) : member
      }).proxy
    const made = host.peek(host.position, (args) => input(noting(args, (all) => all)))
    isReading = false
    return { value: made, reads: Object(made) === made ? [] : found }
  })
  host.effect((args) => {
    if (reads.every(([read, first]) => Object.is(read(args), first))) return
    reads.length = 0
    const advice = `What the input of "${field}" read has changed, but a store reads its input only once. For a fresh store, pass the key option: local(field, model, input, { key: (args) => id }).`
    console.warn(host.plan.error(advice).message)
  })
  return value
}
