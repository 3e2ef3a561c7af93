import type { Dictionary } from '../../data/kinds.js'
import type { AnyModel } from '../../model/types/index.js'
import { prepareStore, startStore } from '../../scope/scope.js'
import type { Scope } from '../../scope/types.js'
import { BaseHost, isAccessor, toAccessor, type Accessor } from '../base-host.js'
import type { Definition, Formula } from '../define-stage.js'
import type { Plan } from '../plan.js'
import { fillPlain } from '../props.js'

/** Runs the stages of one field on given arguments, once, and follows nothing. */
class Alone extends BaseHost {
  private args: Dictionary = {}
  private readonly cleanups: (() => void)[] = []

  once<T>(create: () => T): T {
    return create()
  }

  derive(compute: Formula): Accessor {
    const value = compute(this.args)
    return toAccessor(() => value, 'reference')
  }

  effect(run: Formula): void {
    const cleanup = run(this.args)
    if (typeof cleanup === 'function') this.cleanups.push(cleanup as () => void)
  }

  own(model: AnyModel, input: unknown): object {
    const store = prepareStore(model, { input }, this.nearest) as object
    startStore(store)
    return store
  }

  override ownKeyed(model: AnyModel, input: () => unknown): object {
    return this.own(model, input())
  }

  fill(props: Dictionary, defaults: Dictionary): Dictionary {
    return fillPlain(props, defaults)
  }

  project(props: Dictionary, map: Formula<Dictionary>): Dictionary {
    return map(props)
  }

  call(_position: number, handler: Formula): unknown {
    return handler(this.args)
  }

  protected setProps(): void {}

  protected argsFor(): Dictionary {
    return this.args
  }

  run(field: string, stages: readonly Definition[], given: Dictionary): unknown {
    this.args = { ...given, props: given.props ?? {} }
    let value: unknown
    for (const stage of stages) {
      value = stage.provide(this.args, this)
      if (isAccessor(value)) value = value()
      // Handlers that were given stand in for the real ones when one handler calls another.
      const merged =
        field === 'handlers' ? { ...(value as object), ...(given.handlers as object) } : value
      this.args = { ...this.args, [field]: merged }
    }
    const { cleanups } = this
    if (value !== undefined) return value
    return cleanups.length > 1 ? () => cleanups.forEach((cleanup) => cleanup()) : cleanups[0]
  }
}

/** The body of `.stage(field)`. */
export function stageAlone(
  plan: Plan,
  field: string,
): (args?: Dictionary, options?: { scope?: Scope }) => unknown {
  const all = [...plan.layers, ...plan.stages, ...(plan.render ? [plan.render] : [])]
  const stages = all.filter((stage) => stage.field === field)
  if (!stages.length && field !== 'props') throw plan.unknown(field)
  return (args = {}, options) =>
    stages.length ? new Alone(plan, options?.scope).run(field, stages, args) : (args.props ?? {})
}
