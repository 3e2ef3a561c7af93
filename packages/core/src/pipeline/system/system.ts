import { property } from '../../data/copy.js'
import { isObject, type Dictionary } from '../../data/kinds.js'
import { DuettoError } from '../../errors.js'
import { FilledProps, MappedProps, hasGetter, hasLazyChildren } from '../live-props.js'
import { merge } from './merge-defaults.js'
import { fillPlain } from '../props.js'

/**
 * Passes props through a system's stack. Props with getters, such as Solid's, stay tracked; pass
 * `createMemo` too, so that the stack's functions run once for each change, not for each read.
 */
export type ApplyProps = <Props extends object = Dictionary>(
  props?: Props,
  memo?: <T>(compute: () => T) => () => T,
) => Props

/** The props that a function, a class or a component takes. */
export type PropsTakenBy<Built> = Built extends (props: infer Props, ...rest: never) => unknown
  ? NonNullable<Props>
  : Built extends abstract new (props: infer Props, ...rest: never) => unknown
    ? NonNullable<Props>
    : Dictionary

/** The methods of a system. */
export interface SystemMethods<Built, Helpers> {
  /**
   * A new system with more defaults or functions of the props. The last added runs first. A
   * function that returns nothing leaves the props as they are.
   */
  with(
    ...layers: (((props: PropsTakenBy<Built>) => object | void) | object)[]
  ): System<Built, Helpers>
  /**
   * A new system with static helpers, which systems derived from it inherit. The mixin assigns
   * them to the system that it is handed, or returns them.
   */
  extend<Added extends object = {}>(
    mixin: (system: System<Built, Helpers> & Record<string, unknown>) => Added | void,
  ): System<Built, Helpers & Added>
}

/** What a builder returned, with a stack of props. Make one with `createSystem()`. */
export type System<Built, Helpers = {}> = Built &
  // Ahead of the helpers, which hold older methods if a mixin returned its system.
  SystemMethods<Built, Helpers> &
  Inherited<Built, Helpers> &
  Helpers

/** The helpers that give a system. It has every helper, even those that were added later. */
type Inherited<Built, Helpers> = {
  [K in keyof Helpers]: Helpers[K] extends Derived<Built>
    ? System<Built, Helpers>
    : Helpers[K] extends (...params: infer Params) => Derived<Built>
      ? (...params: Params) => System<Built, Helpers>
      : unknown
}

type Derived<Built> = Built & { with: Function; extend: Function }

type Layer = Dictionary | ((props: Dictionary) => unknown)
type Mixin = (system: Dictionary) => unknown
type Builder = (applyProps: ApplyProps) => unknown

function misuse(message: string): DuettoError {
  return new DuettoError('createSystem', message)
}

function transform(layer: (props: Dictionary) => unknown, props: Dictionary): Dictionary {
  const result = layer(props) ?? props
  if (isObject(result)) return result as Dictionary
  throw misuse(`A function of the props returned a ${typeof result}. Return an object, or nothing.`)
}

/** The layers in running order. Each object also holds what earlier ones gave for its keys. */
function toStack(layers: readonly Layer[]): Layer[] {
  let combined: Dictionary = {}
  const stack = layers.map((layer) => {
    if (typeof layer === 'function') return layer
    combined = merge(combined, layer)
    return Object.fromEntries(Object.keys(layer).map((key) => [key, combined[key]]))
  })
  return stack.reverse()
}

function applyStack(
  stack: readonly Layer[],
  props: Dictionary,
  memo?: Parameters<ApplyProps>[1],
): Dictionary {
  const isLive = !!memo || Object.keys(props).some((key) => hasGetter(props, key))
  const unmemoized = <T>(compute: () => T): (() => T) => compute
  const mapping = {
    compute: memo ?? unmemoized,
    memo: unmemoized,
    lazyChildren: hasLazyChildren(props),
  }
  return stack.reduce<Dictionary>((outer, layer) => {
    if (typeof layer !== 'function') {
      return isLive ? new FilledProps(outer, layer).proxy : fillPlain(outer, layer)
    }
    if (!isLive) return transform(layer, outer)
    const mapped = new MappedProps(outer, (given) => transform(layer, given), mapping)
    // Made now, because a memo belongs to whoever is running when it is made.
    if (memo) mapped.memoize('children', { memo })
    return mapped.proxy
  }, props)
}

/** The mixin that is running, and the systems derived meanwhile that would run it again. */
let running: { mixin?: Mixin; readonly derived: [Dictionary, readonly Mixin[]][] } | undefined

function mixIn(system: Dictionary, mixins: readonly Mixin[]): void {
  const own = Object.keys(system)
  const outer = running
  const { derived } = (running = { derived: [] } as NonNullable<typeof running>)
  try {
    for (const mixin of mixins) {
      running.mixin = mixin
      const helpers = mixin(system)
      if (isObject(helpers)) Object.assign(system, helpers)
    }
  } finally {
    running = outer
  }
  const added = Object.keys(system).filter((key) => !own.includes(key))
  for (const [each, inherited] of derived) mixInOnDemand(each, inherited, added)
}

/** `system.Large = system.with(…)` in a mixin would never end if `Large` got its helpers at once. */
function mixInOnDemand(system: Dictionary, mixins: readonly Mixin[], keys: string[]): void {
  for (const key of keys) {
    Object.defineProperty(system, key, {
      configurable: true,
      get() {
        for (const each of keys) delete system[each]
        mixIn(system, mixins)
        return system[key]
      },
      set(value) {
        Object.defineProperty(system, key, property(value))
      },
    })
  }
}

const systems = new WeakSet<object>()

function build(builder: Builder, layers: readonly Layer[], mixins: readonly Mixin[]): Dictionary {
  const stack = toStack(layers)
  const applyProps: ApplyProps = (props, memo) =>
    applyStack(stack, (props ?? {}) as Dictionary, memo) as never
  const system = builder(applyProps) as Dictionary
  if (!Object.isExtensible(system) || systems.has(system)) {
    throw misuse('The builder must return a new function, class or object, to carry .with().')
  }
  systems.add(system)
  Object.assign(system, {
    with(...added: Layer[]) {
      const faulty = added.findIndex((layer) => Object(layer) !== layer)
      if (faulty < 0) return build(builder, [...layers, ...added], mixins)
      throw misuse(`.with() got ${typeof added[faulty]}. Pass defaults or functions of the props.`)
    },
    extend(mixin: Mixin) {
      if (typeof mixin === 'function') return build(builder, layers, [...mixins, mixin])
      throw misuse(`.extend() got ${typeof mixin}. Pass a function: (system) => { … }.`)
    },
  })
  if (running && mixins.includes(running.mixin!)) running.derived.push([system, mixins])
  else mixIn(system, mixins)
  return system
}

/**
 * Puts a stack of props on whatever the builder returns: a function, a class or a component.
 *
 * @example
 * const greet = createSystem((applyProps) => (props: { name?: string }) => `Hi ${applyProps(props).name}`)
 * greet.with({ name: 'you' })({}) // 'Hi you'
 */
export function createSystem<Built extends object>(
  builder: (applyProps: ApplyProps) => Built,
): System<Built> {
  if (typeof builder === 'function') return build(builder, [], []) as System<Built>
  throw misuse(`Expected a builder, but got ${typeof builder}. Write (applyProps) => ….`)
}
