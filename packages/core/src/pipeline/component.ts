import type { Dictionary } from '../data/kinds.js'
import { emptyPlan, planOf, toChain } from './pipeline.js'
import type { Plan } from './plan.js'

/** What an adapter adds to a plan to make it a component. */
export interface ComponentKit {
  /** The framework's component for a plan. */
  create(plan: Plan): object
  /** Runs the first `reach` stages in the calling component. Returns `field`, or all arguments. */
  use(plan: Plan, props: Dictionary, reach: number, field: string | undefined): unknown
  /** Runs every stage in the calling component, and returns the view. */
  view?: (plan: Plan, props: Dictionary) => unknown
}

const NO_PROPS = {}

/** The body of an adapter's `component`. `source` is a pipeline, a name, or nothing. */
export function createComponent(kit: ComponentKit, source: unknown): object {
  const named = source === undefined || typeof source === 'string'
  return build(kit, named ? emptyPlan(source, 'Component') : planOf(source, 'component'))
}

type Hook = (props?: unknown) => unknown

function hookFor(kit: ComponentKit, plan: Plan, field: string | undefined): Hook {
  const { view } = kit
  if (field === 'render' && view) return (props) => view(plan, (props ?? NO_PROPS) as Dictionary)
  const reach = field === undefined ? plan.stages.length : plan.reachOf(field)
  return (props) => kit.use(plan, (props ?? NO_PROPS) as Dictionary, reach, field)
}

function build(kit: ComponentKit, plan: Plan): object {
  const hooks = new Map<string | undefined, Hook>()

  function hook(field?: string): Hook {
    if (!hooks.has(field)) hooks.set(field, hookFor(kit, plan, field))
    return hooks.get(field)!
  }

  const use = (first?: unknown, second?: unknown): unknown =>
    typeof first === 'object' ? hook()(first ?? second) : hook(first as string)(second)

  return Object.assign(
    toChain(kit.create(plan), plan, (next) => build(kit, next)),
    {
      hook,
      use,
      displayName: plan.name,
      withDisplayName: (name: string) => build(kit, plan.named(emptyPlan(name, plan.name).name)),
    },
  )
}
