import type { Dictionary } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import type { Scope } from '../scope/types.js'
import { stageAlone } from './hosts/alone.js'
import { Plan } from './plan.js'
import type { Pipeline } from './types/pipeline.js'
import type { EmptyShape } from './types/shape.js'
import type { Stage } from './types/stage.js'

/** What makes a pipeline or a component: its stages, and how to make another of its kind. */
interface Recipe {
  readonly plan: Plan
  readonly create: (plan: Plan) => object
}

const recipes = new WeakMap<object, Recipe>()

/** The methods of `register`. Chains inherit them, so that those made earlier gain them too. */
const registered = { object: {} as Dictionary, function: undefined as Dictionary | undefined }

function prototypeFor(chain: object): object {
  if (typeof chain !== 'function') return registered.object
  return (registered.function ??= Object.assign(
    Object.create(Function.prototype),
    registered.object,
  ))
}

/** Gives `chain` the methods of a pipeline. Each returns what `create` makes of the new plan. */
export function toChain<T extends object>(chain: T, plan: Plan, create: Recipe['create']): T {
  const add = (stage: unknown): object => create(plan.with(stage))
  recipes.set(chain, { plan, create })
  return Object.assign(Object.setPrototypeOf(chain, prototypeFor(chain)), {
    with: add,
    force: add,
    stage: (field: string): ((args?: Dictionary, options?: { scope?: Scope }) => unknown) =>
      stageAlone(plan, field),
  })
}

/** The plan of a pipeline or a component. `caller` is named if it is neither. */
export function planOf(source: unknown, caller: string): Plan {
  const recipe = recipes.get(source as object)
  if (recipe) return recipe.plan
  throw new DuettoError(
    caller,
    `Expected a pipeline, but got ${typeof source}. Make one with pipeline().`,
  )
}

/** A plan with no stages. */
export function emptyPlan(name: unknown, fallback: string): Plan {
  if (name === undefined || typeof name === 'string') return new Plan(name || fallback)
  throw new DuettoError(fallback, `A name is a string, but got ${typeof name}. Pass one, or none.`)
}

function createPipeline(plan: Plan): object {
  return toChain({ name: plan.name }, plan, createPipeline)
}

/**
 * Starts a list of stages: a component's logic, with no framework in it.
 *
 * @param name Shown in errors and developer tools.
 * @example
 * const greeting = pipeline<{ name: string }>('Greeting')
 *   .with(derive('text', ({ props }) => `Hello, ${props.name}`))
 */
export function pipeline<Props extends object = {}>(name?: string): Pipeline<EmptyShape<Props>> {
  return createPipeline(emptyPlan(name, 'Pipeline')) as Pipeline<EmptyShape<Props>>
}

/**
 * Gives every pipeline and component `.withName()` and `.forceName()` for each stage factory. Type
 * them by augmenting `RegisteredStages`.
 *
 * @example
 * register({ translation })
 * pipeline().withTranslation(messages)
 */
export function register(
  factories: Record<string, (...params: never[]) => Stage<string, unknown, never, never>>,
): void {
  const methods: Dictionary = {}
  for (const [name, factory] of Object.entries(factories)) {
    const suffix = name.charAt(0).toUpperCase() + name.slice(1)
    if (typeof factory !== 'function') {
      throw new DuettoError('register', `"${name}" must be a function that returns a stage.`)
    }
    if (!suffix || suffix === 'DisplayName') {
      throw new DuettoError('register', `.with${suffix}() is taken. Choose another name.`)
    }
    methods[`with${suffix}`] = methods[`force${suffix}`] = function (
      this: object,
      ...params: never[]
    ): object {
      const { plan, create } = recipes.get(this)!
      return create(plan.with(factory(...params)))
    }
  }
  Object.assign(registered.object, methods)
  if (registered.function) Object.assign(registered.function, methods)
}
