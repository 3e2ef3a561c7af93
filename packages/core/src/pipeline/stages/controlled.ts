import { batch } from '@preact/signals-core'
import { Run } from '../../bindings/run.js'
import type { Dictionary } from '../../data/kinds.js'
import { defineStage, type StageHost } from '../define-stage.js'
import type { Stage } from '../types/stage.js'
import { keepIdentity } from './keep-identity.js'

/** A value that the caller may control through a prop. */
export interface Controlled<Value> {
  readonly value: Value
  /** Takes a value or an updater. It keeps its identity, and calls back only for a change. */
  readonly set: (next: Value | ((current: Value) => Value)) => void
}

/** The three props that `controlled` adds. */
export type ControlledProps<Field extends string, Value> = {
  [K in Field | `default${Capitalize<Field>}`]?: Value | undefined
} & {
  [K in `on${Capitalize<Field>}Change`]?: ((value: Value) => void) | undefined
}

/** The value that an instance keeps for while no prop rules. */
type Own = { value: unknown }

/**
 * The field of one render. Its `value` is always current, so a handler that holds it reads what it
 * has just set. As an instance, it is compared by identity and not by that value.
 */
class ControlledField {
  readonly #read: () => unknown
  declare readonly set: unknown

  constructor(read: () => unknown, set: unknown) {
    this.#read = read
    // An own key, for a spread. With one getter for all, engines keep these objects fast.
    Object.defineProperty(this, 'value', { get: this.current, enumerable: true })
    this.set = set
  }

  private current(): unknown {
    return this.#read()
  }
}

/**
 * Adds `{ value, set }`, and for `'open'` the props `open`, `defaultOpen` and `onOpenChange`. While
 * the `open` prop is not `undefined`, it rules and `set` only calls back.
 *
 * @example
 * pipeline()
 *   .with(controlled('open', false))
 *   .with(handlers({ toggle: ({ open }) => open.set((was) => !was) }))
 */
export function controlled<Field extends string, Value>(
  field: Field,
  fallback: Value,
): Stage<Field, Controlled<Value>, {}, unknown, ControlledProps<Field, Value>>
export function controlled(field: string, fallback: unknown): Stage {
  const name = String(field).replace(/^./, (first) => first.toUpperCase())
  const defaultProp = `default${name}`
  const callbackProp = `on${name}Change`

  function initial({ props }: Dictionary): unknown {
    const given = (props as Dictionary)[defaultProp]
    return given === undefined ? fallback : given
  }

  function read({ props }: Dictionary, own: Own): unknown {
    const given = (props as Dictionary)[field]
    return given === undefined ? own.value : given
  }

  function write(args: Dictionary, own: Own, next: unknown): void {
    const props = args.props as Dictionary
    const current = read(args, own)
    const value = typeof next === 'function' ? next(current) : next
    if (Object.is(value, current)) return
    // The caller hears of this value before any effect can set another.
    batch(() => {
      if (props[field] === undefined) own.value = value
      ;(props[callbackProp] as ((value: unknown) => void) | undefined)?.(value)
    })
  }

  function create(host: StageHost): { own: Own; set: unknown } {
    const { position } = host
    const own = host.variable(host.peek(position, initial))
    const set = (next: unknown): void => void host.call(position, (args) => write(args, own, next))
    return { own, set: keepIdentity(set) }
  }

  return defineStage(field, { args: 'host' }, (_, host) => {
    const { own, set } = host.once(() => create(host))
    if (!host.rerenders) {
      const value = host.derive((args) => read(args, own), 'reference')
      // Solid's `splitProps` moves getters to other objects, so this one may not use `this`.
      return {
        get value() {
          return value()
        },
        set,
      }
    }
    // Memoized renders need a new object for each value.
    return host.derive((args) => {
      const value = read(args, own)
      // A derived value has just been handed this object, which is replaced when it is out of date.
      return new ControlledField(() => (Run.current?.isShown ? value : read(args, own)), set)
    }, 'reference')
  })
}
