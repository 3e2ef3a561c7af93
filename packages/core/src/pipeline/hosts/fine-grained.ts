import { sameSelection } from '../../bindings/compare.js'
import { unnoted } from '../../bindings/run.js'
import { isOwnStore } from '../../bindings/stand-in.js'
import type { Dictionary } from '../../data/kinds.js'
import type { AnyStore } from '../../model/types/index.js'
import { BaseHost, DERIVED, isAccessor, selectWith, toAccessor } from '../base-host.js'
import type { Accessor, Result } from '../base-host.js'
import type { Definition, Formula } from '../define-stage.js'
import { Args, Converted, type ArgsSource } from '../lazy-object.js'
import { LayeredProps, MappedProps, hasLazyChildren } from '../live-props.js'
import { Effects, type Job } from './effects.js'

/** The host for a runtime with signals: it runs once, and props and fields are tracked getters. */
export abstract class FineGrainedHost<Each extends Job = Job>
  extends BaseHost
  implements ArgsSource
{
  ref: unknown
  /** Whether a derived value or an effect is running. */
  following = false
  /** Whether `ref` is an argument of its own, and no prop. */
  readonly takesRef: boolean = false
  /** The key by which the framework knows that a proxy's keys may change. */
  readonly proxyKey: symbol | undefined
  protected effects: Effects<Each> | undefined
  private inner!: Dictionary
  /** The last props that were not mapped, which further defaults join. */
  private unmapped!: LayeredProps
  private passed!: Dictionary

  /** A memo over the framework's own signals. It may be made at any time. */
  abstract memo<T>(compute: () => T): () => T
  /** A memo that also follows stores. */
  protected abstract compute<T>(compute: () => T): () => T
  /** A derived result as the runtime's selectors give it. */
  protected abstract select(value: unknown): unknown
  /** An effect that knows when what `body` read has changed. */
  protected abstract job(body: () => unknown): Each

  /** Runs code whose reads nobody should follow. */
  protected untrack<T>(run: () => T): T {
    return unnoted(run)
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
    const body: Formula = result === 'selection' ? (given) => selectWith(formula, given) : formula
    let last: unknown
    const read = this.compute(() => {
      const value = this.follow(body, args)
      if (result === 'reference' || Object(value) !== value) return (last = value)
      const selected = this.select(value)
      return sameSelection(last, selected) ? last : (last = selected)
    })
    return toAccessor(read, result)
  }

  effect(body: Formula): void {
    const args = this.argsAt(this.position, this.sourceFor('effect'))
    ;(this.effects ??= new Effects(this.plan)).jobs.push(this.job(() => this.follow(body, args)))
  }

  /** Where a derived value or an effect takes its arguments from. */
  protected sourceFor(_reader: 'derive' | 'effect'): ArgsSource {
    return this
  }

  /** The props, each as `convert` gives it. */
  protected propsWith(convert: (key: string, value: unknown) => unknown): Dictionary {
    const { inner } = this
    return new Converted(inner, (key) => convert(key, inner[key]), this.proxyKey).proxy
  }

  fill(props: Dictionary, defaults: Dictionary): Dictionary {
    const layers = props === this.unmapped.proxy ? this.unmapped.layers : [props]
    return (this.unmapped = new LayeredProps(this, [...layers, defaults])).proxy
  }

  project(props: Dictionary, map: Formula<Dictionary>): Dictionary {
    return new MappedProps(props, (outer) => this.follow(map, outer), {
      compute: (compute) => this.compute(compute),
      memo: (compute) => this.memo(compute),
      lazyChildren: this.takesRef && this.untrack(() => hasLazyChildren(this.passed)),
      proxyKey: this.proxyKey,
    }).proxy
  }

  call(position: number, handler: Formula): unknown {
    return this.untrack(() => handler(this.argsAt(position)))
  }

  override runStages(passed: Dictionary, reach?: number): void {
    const mayHaveRef = this.takesRef && (this.proxyKey! in passed || 'ref' in passed)
    if (mayHaveRef) this.ref = this.untrack(() => passed.ref)
    this.passed = passed
    super.runStages((this.unmapped = new LayeredProps(this, [passed])).proxy, reach)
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
    return new Args(this.plan, position, source).proxy
  }

  protected argsFor(_stage: Definition): Dictionary {
    return this.argsAt(this.position)
  }
}
