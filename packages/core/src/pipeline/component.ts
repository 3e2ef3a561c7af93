import type { Dictionary } from '../data/kinds.js'
import { emptyPlan, planOf, toChain } from './pipeline.js'
import type { Plan } from './plan.js'

/** What an adapter adds to a plan to make it a component. */
export interface ComponentKit {
  /** The framework's component for a plan. */
  create(plan: Plan): object
  /** Runs the first `reach` stages in the calling component. Returns `field`, or all arguments. */
  use(plan: Plan, props: Dictionary, reach: number, field: string | undefined): unknown
}

const NO_PROPS = {}

/** The body of an adapter's `component`. `source` is a pipeline, a name, or nothing. */
export function createComponent(kit: ComponentKit, source: unknown): object {
  const named = source === undefined || typeof source === 'string'
  return build(kit, named ? emptyPlan(source, 'Component') : planOf(source, 'component'))
}

function build(kit: ComponentKit, plan: Plan): object {
  const reaches = new Map<string, number>()

  function use(first?: unknown, second?: unknown): unknown {
    if (typeof first === 'object' || first === undefined) {
      return kit.use(
        plan,
        (first ?? second ?? NO_PROPS) as Dictionary,
        plan.stages.length,
        undefined,
      )
    }
    const field = first as string
    if (!reaches.has(field)) reaches.set(field, plan.reachOf(field))
    return kit.use(plan, (second ?? NO_PROPS) as Dictionary, reaches.get(field)!, field)
  }

  return Object.assign(
    toChain(kit.create(plan), plan, (next) => build(kit, next)),
    {
      use,
      displayName: plan.name,
      withDisplayName: (name: string) => build(kit, plan.named(emptyPlan(name, plan.name).name)),
    },
  )
}
