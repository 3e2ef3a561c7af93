import { isObject, type Dictionary } from '../../data/kinds.js'
import { defineStage, type Definition, type StageHost } from '../define-stage.js'
import type { ArgsFor, Shape } from '../types/shape.js'
import type { Stage } from '../types/stage.js'
import { patched } from '../lazy-object.js'
import { keepIdentity } from './keep-identity.js'

type Body = (args: Dictionary, ...params: unknown[]) => unknown

interface Handler {
  readonly body: Body
  /** How many stages it sees, if it came in a later block than the first. */
  readonly reach?: number
  /** The handler that it replaced, which it may call through `args.handlers`. */
  readonly replaced?: Handler | undefined
}

type Table = ReadonlyMap<string, Handler>

/** The callbacks that a block of handlers gives: the same functions, without `args`. */
export type Callbacks<Block> = {
  readonly [K in keyof Block]: Block[K] extends (
    args: never,
    ...params: infer Params
  ) => infer Result
    ? (...params: Params) => Result
    : never
} & {}

/** What the handlers of a block need of their arguments. */
export type HandlerNeeds<Block> = Block[keyof Block] extends (
  args: infer Args,
  ...params: never
) => unknown
  ? Args
  : never

function bind(host: StageHost, table: Table): Dictionary {
  const { position } = host
  const callbacks: Dictionary = {}
  function callback(key: string, { body, reach = position, replaced }: Handler): unknown {
    const earlier = (): Dictionary => ({ ...callbacks, [key]: callback(key, replaced!) })
    return (...params: unknown[]) =>
      host.call(reach, (args) =>
        body(replaced ? patched(args, 'handlers', earlier) : args, ...params),
      )
  }
  table.forEach((handler, key) => (callbacks[key] = keepIdentity(callback(key, handler))))
  return callbacks
}

function stageOf(table: Table, reach?: number, problem?: string | false): never {
  // All blocks share the place of the first, so that every stage calls the handler that won.
  function merge(stages: readonly Definition[]): Definition[] {
    return stages.map((stage) => {
      if (stage.field !== 'handlers') return stage
      const merged = new Map(stage.provide.traits!.parts as Table)
      for (const [key, { body }] of table) {
        merged.set(key, { body, reach: stages.length, replaced: merged.get(key) })
      }
      return stageOf(merged, stages.length)
    })
  }
  return defineStage('handlers', { args: 'host', parts: table, merge, reach, problem }, (_, host) =>
    host.rerenders ? host.once(() => bind(host, table)) : bind(host, table),
  )
}

/**
 * Adds callbacks with a stable identity. They see live stores and the last committed props. Blocks
 * merge by key.
 *
 * @example
 * handlers({ rename: ({ list, props }, title: string) => list.actions.rename(props.id, title) })
 */
export function handlers<
  Block extends Record<
    string,
    (
      args: Before extends Shape ? ArgsFor<Before, 'handlers'> : never,
      ...params: never[]
    ) => unknown
  >,
  Before = unknown,
>(block: Block): Stage<'handlers', Callbacks<Block>, HandlerNeeds<Block>, Before> {
  const entries = isObject(block) ? Object.entries(block as Dictionary) : undefined
  const faulty = !entries || entries.some(([, body]) => typeof body !== 'function')
  return stageOf(
    new Map(entries?.map(([key, body]) => [key, { body: body as Body }])),
    undefined,
    faulty && 'needs an object of functions. Write handlers({ name: (args) => { … } }).',
  )
}
