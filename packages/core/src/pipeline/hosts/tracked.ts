import { untracked } from '@preact/signals-core'
import { withoutTracking } from '../../state/tracking.js'
import { isLive } from '../../state/identity.js'
import { shallowEqual, type Dictionary } from '../../state/values.js'
import type { AnyStore } from '../../model/types/index.js'
import { Chain, DERIVED, isAccessor, toAccessor, type Accessor, type Result } from '../chain.js'
import type { Definition, Formula } from '../definition.js'
import { Args, type ArgsSource } from '../view.js'
import { Effects, type Job } from './effects.js'
import { isOwnStore } from './shown-store.js'
import { FilledProps, KeyedProps, MappedProps, hasLazyChildren } from './live-props.js'

/** The props as they were passed, without the ref. Derived values and effects follow them by key. */
class PassedProps extends KeyedProps {
  constructor(
    private readonly passed: Dictionary,
    private readonly host: TrackedChain,
  ) {
    super((compute) => host.memo(compute), host.proxyKey)
  }

  protected source(): Dictionary {
    return this.passed
  }

  protected read(key: string): unknown {
    const { host, passed } = this
    if (key === 'ref' && host.takesRef) return undefined
    const follows = host.following && key !== 'children' && host.mayChange(passed, key)
    return follows ? this.follow(key) : passed[key]
  }

  protected override holds(key: string): boolean {
    if (this.host.following) return super.holds(key)
    return Object.hasOwn(this.passed, key) && !(key === 'ref' && this.host.takesRef)
  }

  ownKeys(): string[] {
    const keys = this.host.following ? this.followKeys() : Object.keys(this.passed)
    return this.host.takesRef ? keys.filter((key) => key !== 'ref') : keys
  }
}

const NOTHING = Symbol()

/** The most rounds of effects that may follow from one change. */
const MAX_ROUNDS = 100

function sameSelection(a: unknown, b: unknown): boolean {
  return isLive(a) || isLive(b) ? a === b : shallowEqual(a, b)
}

/** The chain for a runtime with signals: it runs once, and props and fields are tracked getters. */
export abstract class TrackedChain extends Chain implements ArgsSource {
  ref: unknown
  /** Whether a derived value or an effect is running. */
  following = false
  /** Whether `ref` is an argument of its own, and no prop. */
  readonly takesRef: boolean = false
  /** The key by which the framework knows that a proxy's keys may change. */
  readonly proxyKey: symbol | undefined
  protected readonly effects: Effects = new Effects()
  private rounds = 0
  private inner!: Dictionary
  private lazyChildren = false

  /** A memo over the framework's own signals. It may be made at any time. */
  abstract memo<T>(compute: () => T): () => T
  /** A memo that also follows stores. */
  protected abstract compute<T>(compute: () => T): () => T
  /** A derived result as the runtime's selectors give it. */
  protected abstract select(value: unknown): unknown
  /** An effect that knows when what `body` read has changed. */
  protected abstract job(body: () => unknown): Job

  /** Runs code whose reads nobody should follow. */
  protected untrack<T>(run: () => T): T {
    return untracked(() => withoutTracking(run))
  }

  mayChange(_props: Dictionary, _key: string): boolean {
    return true
  }

  /** Runs the body of a derived value or an effect. */
  protected follow<T>(formula: Formula<T>, args: Dictionary): T {
    const { following } = this
    this.following = true
    try {
      return formula(args)
    } finally {
      this.following = following
    }
  }

  once<T>(create: () => T): T {
    return this.untrack(create)
  }

  derive(formula: Formula, result: Result = 'selection'): Accessor {
    const args = this.argsAt(this.position, this.sourceFor('derive'))
    let last: unknown = NOTHING
    const read = this.compute(() => {
      const value = this.follow(formula, args)
      if (result === 'reference') return value
      const selected = this.select(value)
      return sameSelection(last, selected) ? last : (last = selected)
    })
    return toAccessor(read, result)
  }

  effect(body: Formula): void {
    const args = this.argsAt(this.position, this.sourceFor('effect'))
    this.effects.jobs.push(this.job(() => this.follow(body, args)))
  }

  /** Where a derived value or an effect takes its arguments from. */
  protected sourceFor(_reader: 'derive' | 'effect'): ArgsSource {
    return this
  }

  /** Runs one round of effects. `goesOn` tells whether they have made another one due. */
  protected flush(goesOn: () => boolean): void {
    if (this.rounds > MAX_ROUNDS) {
      this.rounds = 0
      throw this.plan.error(
        `Its effects trigger each other more than ${MAX_ROUNDS} times. Add a condition that ends the loop.`,
      )
    }
    this.effects.flush()
    this.rounds = goesOn() ? this.rounds + 1 : 0
  }

  fill(props: Dictionary, defaults: Dictionary): Dictionary {
    return new FilledProps(props, defaults, this.proxyKey).proxy
  }

  project(props: Dictionary, map: Formula<Dictionary>): Dictionary {
    return new MappedProps(props, (outer) => this.follow(map, outer), {
      compute: (compute) => this.compute(compute),
      memo: (compute) => this.memo(compute),
      lazyChildren: this.lazyChildren,
      proxyKey: this.proxyKey,
    }).proxy
  }

  call(position: number, handler: Formula): unknown {
    return this.untrack(() => handler(this.argsAt(position)))
  }

  override runStages(passed: Dictionary, reach?: number): void {
    if (this.takesRef) {
      this.ref = this.untrack(() => passed.ref)
      this.lazyChildren = this.plan.layers.length > 0 && this.untrack(() => hasLazyChildren(passed))
    }
    super.runStages(new PassedProps(passed, this).proxy, reach)
  }

  protected setProps(props: Dictionary): void {
    this.inner = props
  }

  props(): Dictionary {
    return this.inner
  }

  field(position: number): unknown {
    const value = this.values[position]
    return isAccessor(value) ? value() : value
  }

  /** A field, with a store as `show` gives it. */
  protected fieldWith(position: number, show: (store: AnyStore) => unknown): unknown {
    const value = this.field(position)
    return isOwnStore(value) ? show(value) : value
  }

  /** How a field may change, if it may. */
  protected resultAt(position: number): Result | undefined {
    const value = this.values[position]
    return isAccessor(value) ? value[DERIVED] : undefined
  }

  /** The live arguments of the stages before `position`. */
  argsAt(position: number, source: ArgsSource = this): Dictionary {
    return new Args(this.plan.fieldsBefore(position), source).proxy
  }

  protected argsFor(_stage: Definition): Dictionary {
    return this.argsAt(this.position)
  }
}
