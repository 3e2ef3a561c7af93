import { sameForRender } from '../../bindings/compare.js'
import { hydrationStore } from '../../bindings/hydration.js'
import { readForRender } from '../../bindings/rerender/selection.js'
import { KEY_LIST, RenderRun } from '../../bindings/rerender/render-run.js'
import type { ViewReader } from '../../bindings/rerender/view-reader.js'
import { Run, unnoted } from '../../bindings/run.js'
import { isOwnStore, standInFor } from '../../bindings/stand-in.js'
import type { Dictionary } from '../../data/kinds.js'
import type { AnyModel, AnyStore } from '../../model/types/index.js'
import type { Scope } from '../../scope/types.js'
import { unwrap } from '../../state/read/watch.js'
import {
  BaseHost,
  fromProps,
  isAccessor,
  keyOptions,
  selectWith,
  toAccessor,
} from '../base-host.js'
import type { Accessor, Result } from '../base-host.js'
import type { Definition, Formula } from '../define-stage.js'
import { Args, Converted } from '../lazy-object.js'
import type { Plan } from '../plan.js'
import { fillPlain } from '../props.js'

/** What the renders of one component share. */
export interface Shared {
  committed: RerenderHost | undefined
  readonly useOwnedStore: (model: AnyModel, options: { input: unknown; key?: unknown }) => unknown
  readonly useId?: (() => string) | undefined
  once<T>(slot: number, create: () => T): T
  readonly view: ViewReader
}

/** A run of a derived value or an effect. */
export type StageRun = RenderRun<RerenderHost>

// Where a read goes: to a derived value, a field, the ref, `show`, or a layer of props, counted from here.
const SLOT = 0
const FIELD = 1
const REF = 2
const SHOW = 3
const PROPS = 4

/** A derived value, or the function of a props stage, as one render has it. */
interface Derivation {
  readonly formula: Formula
  readonly result: Result | 'props'
  /** The position of its stage, or the depth of the props that it maps. */
  readonly place: number
  run: StageRun | undefined
  /** Whether it, or one before it, may have changed since it was last checked. */
  isSuspect: boolean
}

let renders = 0

/** A custom stage may close over a view's store in `host.derive` or `host.effect`, which need it live. */
export function liveStore(store: AnyStore): AnyStore | undefined {
  return Run.current instanceof RenderRun
    ? ((Run.current as StageRun).render.forRun(store) as AnyStore)
    : undefined
}

/**
 * The host for a framework that renders again: one for each render. Making one changes nothing
 * that is shown or subscribed, so it may be thrown away.
 */
export class RerenderHost extends BaseHost {
  override readonly rerenders = true
  /** Moves when something that this render showed, or an effect read, has changed. */
  version = 0
  /** The instance's version as this render began. */
  shownVersion = 0
  /** Whether it reads anything that the subscription does not cover yet. */
  renewed = false
  hydrating = false
  /** Where a transition may hold state back: gives a store as this render shows it. */
  show: ((store: AnyStore) => AnyStore) | undefined
  private layers: Dictionary[] = []
  derivations: Derivation[] = []
  effects: [position: number, body: Formula][] | undefined
  private readonly serial = ++renders
  private readsCopy = false
  private onceCount = 0

  /** @param previous The render that this one can take results from. */
  constructor(
    readonly instance: Shared,
    plan: Plan,
    nearest: Scope | undefined,
    readonly ref: unknown,
    private previous: RerenderHost | undefined,
  ) {
    super(plan, nearest)
  }

  /** This render, or the committed one if that is newer: where lasting callbacks read from. */
  private current(): RerenderHost {
    const { committed } = this.instance
    return committed && committed.serial > this.serial ? committed : this
  }

  /** Takes the place of the render before, which callbacks may keep, so it lets go of everything. */
  replace(earlier: RerenderHost | undefined): void {
    if (earlier) earlier.values = earlier.layers = earlier.derivations = earlier.effects = []
    this.previous = undefined
    this.instance.view.keepFrom(this.serial)
    if (this.hydrating && this.readsCopy) {
      for (const { run } of this.derivations) run!.isExpired = true
      this.version++
    }
    this.hydrating = false
  }

  /** What rendering reads for a store, where handlers get the store itself. */
  private sourceFor(store: AnyStore): AnyStore {
    const source = this.hydrating ? hydrationStore(store) : store
    this.readsCopy ||= source !== store
    return source === store && this.show ? this.show(store) : source
  }

  /** A field as the run under way, or else `owner`, should have it. Only a store may differ. */
  forRun(value: unknown, owner?: StageRun): unknown {
    if (!(this.hydrating || this.show) || !isOwnStore(value)) return value
    if (this.hydrating && hydrationStore(value) !== value) {
      this.readsCopy = true
      return standInFor(value, () => (this.current().hydrating ? hydrationStore(value) : value))
    }
    if (!this.show || !this.runFor(owner)?.isShown) return value
    return (this.read(SHOW, 0, owner) as (store: AnyStore) => AnyStore)(value)
  }

  private runFor(owner?: StageRun): StageRun | undefined {
    return Run.current?.owner === this.instance ? (Run.current as StageRun) : owner
  }

  override get scope(): Scope {
    return this.hydrating || this.show ? this.scopeWith((found) => this.forRun(found)) : super.scope
  }

  once<T>(create: () => T): T {
    return this.instance.once(this.onceCount++, create)
  }

  override id(): string {
    return this.instance.useId?.() ?? super.id()
  }

  own(model: AnyModel, input: unknown): object {
    return this.instance.useOwnedStore(model, { input }) as object
  }

  override ownKeyed(model: AnyModel, input: () => unknown, key: () => unknown): object {
    return this.instance.useOwnedStore(model, keyOptions(input, key())) as object
  }

  derive(formula: Formula, result: Result = 'selection'): Accessor {
    const slot = this.add(formula, result, this.position)
    return toAccessor(() => this.read(SLOT, slot), result, slot)
  }

  effect(body: Formula): void {
    ;(this.effects ??= []).push([this.position, body])
  }

  fill(props: Dictionary, defaults: Dictionary): Dictionary {
    return fillPlain(props, defaults)
  }

  project(_props: Dictionary, map: Formula<Dictionary>): Dictionary {
    const slot = this.add(map, 'props', this.layers.length - 1)
    return this.derivations[slot]!.run!.outcome as Dictionary
  }

  call(position: number, handler: Formula): unknown {
    return unnoted(() => handler(this.argsAt(position)))
  }

  protected setProps(props: Dictionary): void {
    this.layers.push(props)
  }

  private add(formula: Formula, result: Derivation['result'], place: number): number {
    const slot = this.derivations.length
    const run = this.previous?.derivations[slot]?.run
    const derivation = { formula, result, place, run, isSuspect: true }
    this.derivations.push(derivation)
    const { version } = this
    unwrap(this.resolve(derivation))
    // This render shows the new value, so it is not out of date.
    this.version = version
    return slot
  }

  /** Props are fixed within a render, so a change begins at a signal, and can reach only later slots. */
  private suspectUpTo(last: number): void {
    const { derivations } = this
    for (let slot = 0; slot <= last; slot++) {
      const { isSuspect, run } = derivations[slot]!
      if (isSuspect || run!.isFor(this)) continue
      while (slot < derivations.length) derivations[slot++]!.isSuspect = true
    }
  }

  /** The outcome of a derivation. It runs again only if something that it read has changed. */
  private resolve(derivation: Derivation): unknown {
    if (derivation.isSuspect && !derivation.run?.holds(this)) this.evaluate(derivation)
    derivation.isSuspect = false
    return derivation.run!.outcome
  }

  refresh(slot: number): unknown {
    this.suspectUpTo(slot)
    return this.resolve(this.derivations[slot]!)
  }

  /** Brings every derivation up to date. */
  check(): void {
    this.suspectUpTo(this.derivations.length - 1)
    for (const derivation of this.derivations) this.resolve(derivation)
  }

  /** Subscribes the running preact effect to what the derivations have read. */
  touch(): void {
    for (const { run } of this.derivations) run!.isFresh()
  }

  private evaluate(derivation: Derivation): void {
    const { formula, result, place, run: earlier } = derivation
    const run = new RenderRun(this.instance, this)
    run.isShown = result === 'selection'
    const body = (): unknown => {
      const args = this.argsAt(place, run)
      return run.isShown ? selectWith(formula, args) : formula(args)
    }
    if (result === 'props') run.take(() => ({ ...(formula(this.propsAt(place)) as object) }))
    else run.take(result === 'reference' ? body : () => readForRender(body))
    const same = result === 'reference' ? Object.is : sameForRender
    if (earlier && same(earlier.outcome, run.outcome)) run.outcome = earlier.outcome
    else this.version++
    derivation.run = run
    this.renewed = true
  }

  outcomeAt(place: number, key: string | number): unknown {
    if (place === SLOT) return this.refresh(key as number)
    if (place === REF) return this.ref
    if (place === SHOW) return this.show
    if (key === KEY_LIST) return Object.keys(this.layers[place - PROPS]!)
    if (place !== FIELD) return this.layers[place - PROPS]![key]
    const value = this.values[key as number]
    return isAccessor(value) ? this.refresh(value.slot) : value
  }

  /** Reads for the run under way, or else for `owner`, or else from the current render. */
  private read(place: number, key: string | number, owner?: StageRun): unknown {
    const run = this.runFor(owner)
    const outcome = (run?.render ?? this).current().outcomeAt(place, key)
    run?.noteAt(place, key, outcome)
    return unwrap(outcome)
  }

  private propsAt(depth: number, owner?: StageRun): Dictionary {
    const read = (key: string): unknown => fromProps(this.read(PROPS + depth, key, owner))
    return new Converted(() => this.read(PROPS + depth, KEY_LIST, owner) as string[], read).proxy
  }

  /**
   * The arguments of the stages before `position`, with each read noted.
   * @param owner The run that notes reads which come after its function has returned.
   * @param isView Whether fields are as the view has them, while no derived value or effect runs.
   */
  argsAt(position: number, owner?: StageRun, isView?: boolean): Dictionary {
    let props: Dictionary | undefined
    return new Args(this.plan, position, {
      readRef: () => this.read(REF, 0, owner),
      props: () => (props ??= this.propsAt(this.plan.layers.length, owner)),
      field: (at) =>
        isView && !(Run.current instanceof RenderRun)
          ? this.current().shown(at)
          : this.forRun(this.read(FIELD, at, owner), owner),
    }).proxy
  }

  /** A field as the view gets it: plain data, with stores as of this render. */
  private shown(position: number): unknown {
    let value = this.values[position]
    if (isAccessor(value)) {
      const { run, result } = this.derivations[value.slot]!
      value = run!.result()
      if (result === 'selection' && !run!.isPlain) {
        value = this.instance.view.bind(value)
        run!.isPlain = value === run!.outcome
      }
    }
    if (!isOwnStore(value)) return value
    return this.instance.view.store(value, this.sourceFor(value), this.serial)
  }

  /** The arguments so far as a new plain object, which is what memoized code can compare. */
  plainArgs(): Dictionary {
    const { stages } = this.plan
    const args: Dictionary = { props: this.layers[this.layers.length - 1] }
    if (this.ref) args.ref = this.ref
    for (let at = 0; at < this.position; at++) args[stages[at]!.field] = this.shown(at)
    return args
  }

  protected argsFor(stage: Definition): Dictionary {
    // For a custom stage too, as the stores that it may read later are followed from now.
    const plain = this.plainArgs()
    return stage.provide.traits?.args === 'framework'
      ? plain
      : this.argsAt(this.position, undefined, true)
  }
}
