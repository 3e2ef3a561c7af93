import { hydrationStore } from '../../bindings/hydration.js'
import { sameForRender } from '../../bindings/compare.js'
import type { Dictionary } from '../../data/kinds.js'
import type { AnyModel, AnyStore } from '../../model/types/index.js'
import type { Scope } from '../../scope/types.js'
import { untrack } from '../../state/read/untrack.js'
import { unwrap } from '../../state/read/watch.js'
import { DERIVED, markLookups } from '../../state/read/results.js'
import { toSnapshots } from '../../state/snapshot/snapshot.js'
import { Chain, isAccessor, toAccessor, type Accessor, type Result } from '../chain.js'
import type { Definition, Formula } from '../define-stage.js'
import type { Plan } from '../plan.js'
import { fillPlain } from '../props.js'
import { Args, type ArgsSource } from '../view.js'
import {
  DERIVATION,
  Evaluation,
  FIELD,
  KEY_LIST,
  REF,
  evaluating,
  onBehalfOf,
} from './evaluation.js'
import { FrameArgs, FrameProps, ProviderArgs } from './frame-views.js'
import type { Instance } from './instance.js'
import { ShownStore, isOwnStore, standInFor } from './shown-store.js'

/** A derived value, or the function of a props stage, as one render has it. */
interface Derivation {
  readonly formula: Formula
  readonly result: Result | 'props'
  /** The position of its stage, or the depth of the props that it maps. */
  readonly place: number
  evaluation: Evaluation<Frame> | undefined
  /** The pass in which it was last found current. */
  pass: number
}

// Within one pass nothing changes, so a derivation that many others read is checked once.
let pass = 0
let passDepth = 0

/**
 * The chain for a framework that renders again: one frame for each render. Making one changes
 * nothing that is shown or subscribed, so it may be thrown away.
 */
export class Frame extends Chain {
  override readonly rerenders = true
  /** Moves when something that this render showed, or an effect read, has changed. */
  version: number
  readonly firstVersion: number
  /** Whether it reads anything that the frame before it did not. */
  renewed = false
  hydrating = false
  /** Whether the hydrating render read a store as it was before saved state was loaded. */
  private readsTwin = false
  private layers: Dictionary[] = []
  private derivations: Derivation[] = []
  /** The stores that the view was given, and as what. */
  stores: { readonly source: ShownStore; shown: AnyStore }[] = []
  readonly effects: [position: number, body: Formula][] = []
  private readonly serial: number
  private lookupsSeen: number
  private onceCount = 0

  constructor(
    readonly instance: Instance,
    plan: Plan,
    nearest: Scope | undefined,
    readonly ref: unknown,
  ) {
    super(plan, nearest)
    this.serial = ++instance.renders
    this.version = this.firstVersion = instance.committed?.version ?? 0
    this.lookupsSeen = instance.lookupsVersion()
  }

  /** The frame that this one can take results from. */
  private get previous(): Frame | undefined {
    const { committed } = this.instance
    return committed?.plan === this.plan && committed.nearest === this.nearest
      ? committed
      : undefined
  }

  /** This frame, or the committed one if that is newer: where lasting callbacks read from. */
  current(): Frame {
    const { committed } = this.instance
    return committed && committed.serial > this.serial ? committed : this
  }

  /** Lets go of everything, because callbacks that were made in this render keep the frame. */
  retire(): void {
    this.values = this.layers = this.derivations = this.stores = []
    this.effects.length = 0
  }

  override get scope(): Scope {
    const scope = super.scope
    if (!this.hydrating) return scope
    const get = (source: never): unknown => this.whileHydrating(scope.get(source))
    return { ...scope, get } as Scope
  }

  /** A store that reads as its twin until hydration is over. Any other value is left as it is. */
  whileHydrating(value: unknown): unknown {
    if (!isOwnStore(value)) return value
    const twin = this.twinOf(value)
    return twin === value
      ? value
      : standInFor(value, () => (this.current().hydrating ? twin : value))
  }

  private twinOf(store: AnyStore): AnyStore {
    const twin = this.hydrating ? hydrationStore(store) : store
    this.readsTwin ||= twin !== store
    return twin
  }

  endHydration(): void {
    if (!this.hydrating) return
    this.hydrating = false
    if (!this.readsTwin) return
    for (const { evaluation } of this.derivations) evaluation!.expired = true
    this.version++
  }

  /** Brings everything that the render read up to date. Inside a preact effect, it also subscribes. */
  check(): void {
    for (let slot = 0; slot < this.derivations.length; slot++) this.refresh(slot)
    for (const store of this.stores) {
      if (store.shown !== (store.shown = store.source.get())) this.version++
    }
    if (this.lookupsSeen !== (this.lookupsSeen = this.instance.lookupsVersion())) this.version++
  }

  /** Makes the running preact effect depend on the state that the derivations read. */
  touch(): void {
    for (const { evaluation } of this.derivations) evaluation!.isFresh()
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

  derive(formula: Formula, result: Result = 'selection'): Accessor {
    const slot = this.add(formula, result, this.position)
    return toAccessor(() => this.read(DERIVATION, slot), result, slot)
  }

  effect(body: Formula): void {
    this.effects.push([this.position, body])
  }

  fill(props: Dictionary, defaults: Dictionary): Dictionary {
    return fillPlain(props, defaults)
  }

  project(_props: Dictionary, map: Formula<Dictionary>): Dictionary {
    const slot = this.add(map, 'props', this.layers.length - 1)
    return this.derivations[slot]!.evaluation!.outcome as Dictionary
  }

  call(position: number, handler: Formula): unknown {
    const args = this.argsAt(position, new FrameArgs(this))
    return untrack(() => onBehalfOf(undefined, () => handler(args)))
  }

  protected setProps(props: Dictionary): void {
    this.layers.push(props)
  }

  private add(formula: Formula, result: Derivation['result'], place: number): number {
    const slot = this.derivations.length
    const evaluation = this.previous?.derivations[slot]?.evaluation
    this.derivations.push({ formula, result, place, evaluation, pass: -1 })
    const { version } = this
    const outcome = this.refresh(slot)
    // This render shows the new value, so it is not out of date.
    this.version = version
    unwrap(outcome)
    return slot
  }

  /** The current outcome of a derivation. It runs again only if something that it read has changed. */
  refresh(slot: number): unknown {
    const derivation = this.derivations[slot]!
    if (!passDepth++) pass++
    try {
      if (derivation.pass !== pass && !derivation.evaluation?.holdsFor(this))
        this.evaluate(derivation)
      derivation.pass = pass
      return derivation.evaluation!.outcome
    } finally {
      passDepth--
    }
  }

  private evaluate(derivation: Derivation): void {
    const { formula, result, place, evaluation: earlier } = derivation
    const evaluation = new Evaluation<Frame>(this)
    const body = (): unknown => {
      if (result === 'props') return { ...(formula(new FrameProps(this, place).proxy) as object) }
      const value = formula(this.argsAt(place, new FrameArgs(this, evaluation)))
      if (result === 'selection') markLookups(value, DERIVED)
      return result === 'reference' ? value : toSnapshots(value)
    }
    onBehalfOf(evaluation, () => evaluation.take(body))
    const same = result === 'reference' ? Object.is : sameForRender
    if (earlier && same(earlier.outcome, evaluation.outcome)) evaluation.outcome = earlier.outcome
    else this.version++
    derivation.evaluation = evaluation
    this.renewed = true
  }

  outcomeAt(place: number, key: string | number): unknown {
    if (place === DERIVATION) return this.refresh(key as number)
    if (place === FIELD) {
      const value = key === REF ? this.ref : this.values[key as number]
      return isAccessor(value) ? this.refresh(value.slot) : value
    }
    const layer = this.layers[place]!
    return key === KEY_LIST ? Object.keys(layer) : layer[key]
  }

  /** Reads for the running evaluation, or else for `owner`, or else from the current frame. */
  read(place: number, key: string | number, owner?: Evaluation): unknown {
    const reader = evaluating?.inputs.instance === this.instance ? evaluating : owner
    const frame = ((reader?.inputs as Frame) ?? this).current()
    const outcome = frame.outcomeAt(place, key)
    if (reader) {
      reader.note(place, key, outcome)
      reader.readsDerived ||=
        place === DERIVATION || (place === FIELD && isAccessor(frame.values[key as number]))
    }
    return unwrap(outcome)
  }

  argsAt(position: number, source: ArgsSource): Dictionary {
    return new Args(this.plan, position, source).proxy
  }

  private shownStore(store: AnyStore): AnyStore {
    const twin = this.twinOf(store)
    const matches = ({ source }: { source: ShownStore }): boolean =>
      source.store === store && source.source === twin
    const known = this.stores.find(matches)
    if (known) return known.shown
    const kept = this.instance.committed?.stores.find(matches)?.source
    const source = kept ?? new ShownStore(store, twin)
    const shown = source.get()
    this.stores.push({ source, shown })
    this.renewed ||= !kept
    return shown
  }

  /** A field as the view gets it: plain data, with stores as of this render. */
  shown(position: number): unknown {
    let value = this.values[position]
    if (isAccessor(value)) {
      const { evaluation, result } = this.derivations[value.slot]!
      value = unwrap(evaluation!.outcome)
      if (result === 'selection' && !evaluation!.isPlain) {
        value = this.instance.bindLookups(value)
        evaluation!.isPlain = value === evaluation!.outcome
      }
    }
    return isOwnStore(value) ? this.shownStore(value) : value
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
    if (stage.provide.traits?.args === 'framework') return this.plainArgs()
    // The stores that it may read later are followed from now.
    this.plainArgs()
    return this.argsAt(this.position, new ProviderArgs(this))
  }
}
