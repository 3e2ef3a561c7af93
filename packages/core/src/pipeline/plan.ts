import { isObject } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import { defineStage, type Definition } from './define-stage.js'

/** The stages of a pipeline in running order, with what is worked out once for all its instances. */
export class Plan {
  private readonly visible: ReadonlyMap<string, number>[] = []

  constructor(
    readonly name: string,
    /** The props stages, the last added first. */
    readonly layers: readonly Definition[] = [],
    readonly stages: readonly Definition[] = [],
    readonly render?: Definition,
  ) {}

  named(name: string): Plan {
    return new Plan(name, this.layers, this.stages, this.render)
  }

  with(candidate: unknown): Plan {
    const stage = this.check(candidate)
    const { name, layers, stages, render } = this
    if (stage.field === 'props') return new Plan(name, [stage, ...layers], stages, render)
    if (stage.field === 'render') return new Plan(name, layers, stages, stage)
    return new Plan(name, layers, this.place(stage), render)
  }

  private place(stage: Definition): Definition[] {
    const { field, provide } = stage
    const earlier = this.stages.find((each) => each.field === field)
    if (!earlier) return [...this.stages, stage]
    const merge = provide.traits?.merge
    if (!merge !== !earlier.provide.traits?.merge) {
      throw this.error(`"${field}" merges by key. Make each of its stages with ${field}({ … }).`)
    }
    return merge?.(this.stages) ?? this.stages.map((each) => (each === earlier ? stage : each))
  }

  private check(candidate: unknown): Definition {
    if (!isObject(candidate)) {
      const fix = typeof candidate === 'function' ? 'Call the factory' : 'Check its import'
      throw this.error(`A stage is { field, provide }, but this is ${typeof candidate}. ${fix}.`)
    }
    const { field, provide } = candidate as Definition
    if (typeof field !== 'string' || !field || field === '__proto__') {
      throw this.error("A stage needs a name for its field. Write { field: 'name', provide }.")
    }
    if (typeof provide !== 'function') {
      throw this.error(`The stage "${field}" has no provide. Write provide(args, host) { … }.`)
    }
    if (provide.traits?.problem) throw this.error(`The stage "${field}" ${provide.traits.problem}`)
    if (field === 'props' && provide.traits?.args !== 'props') {
      throw this.error('Only defaultProps and mapProps provide "props". Use one of them.')
    }
    if (provide.traits) return { field, provide }
    // Bound, so that `provide` may be a method that uses `this`.
    return defineStage(field, { code: provide }, provide.bind(candidate))
  }

  /** The fields that the stage at `position` sees, each with the position of its own stage. */
  fieldsBefore(position: number): ReadonlyMap<string, number> {
    return (this.visible[position] ??= new Map(
      this.stages.slice(0, position).map(({ field }, index) => [field, index]),
    ))
  }

  /** How many stages must run for a field to be ready. */
  reachOf(field: string): number {
    if (field === 'props') return 0
    const index = this.fieldsBefore(this.stages.length).get(field)
    if (index === undefined) throw this.unknown(field)
    // A handler that was added later may need later stages, whichever stage calls it.
    return this.stages
      .slice(0, index + 1)
      .reduce((reach, { provide }) => Math.max(reach, provide.traits?.reach ?? 0), index + 1)
  }

  unknown(field: unknown): DuettoError {
    const known = ['props', ...this.fieldsBefore(this.stages.length).keys()].join(', ')
    return this.error(`There is no field "${String(field)}". Use one of: ${known}.`)
  }

  error(message: string): DuettoError {
    return new DuettoError(this.name, message)
  }
}
