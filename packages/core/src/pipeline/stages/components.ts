import { isObject, type Dictionary } from '../../data/kinds.js'
import { defineStage, type Definition, type Formula } from '../define-stage.js'
import type { ArgsFor } from '../types/shape.js'
import type { Stage } from '../types/stage.js'

/** @param overrides Components given as an object, which win over what `compute` gives. */
function stageOf(
  compute: Formula | undefined,
  overrides: Dictionary,
  problem?: string | false,
): never {
  function merge(stages: readonly Definition[]): Definition[] {
    // A function runs where it was added, as it may read any field before it.
    if (compute) return [...stages, stageOf(compute, overrides)]
    return stages.map((stage) => {
      if (stage.field !== 'components') return stage
      const earlier = stage.provide.traits!.parts as Parameters<typeof stageOf>
      return stageOf(earlier[0], { ...earlier[1], ...overrides })
    })
  }
  const combine: Formula = (args) => ({
    ...(args.components as Dictionary),
    ...(compute!(args) as Dictionary),
    ...overrides,
  })
  const traits = { args: 'host', parts: [compute, overrides], merge, problem } as const
  return defineStage('components', traits, (_, host) =>
    compute ? host.derive(combine, 'table') : overrides,
  )
}

/**
 * Adds replaceable sub-components, as an object or as a function of the arguments. Blocks merge by
 * key.
 *
 * @example
 * const Bare = Page.with(components({ Sidebar: () => null }))
 */
export function components<
  Parts extends object,
  Before = unknown,
  Args = ArgsFor<Before, 'components'>,
>(parts: ((args: Args) => Parts) | Parts): Stage<'components', Parts, NoInfer<Args>, Before> {
  if (typeof parts === 'function') return stageOf(parts as Formula, {})
  const problem = !isObject(parts) && 'needs an object or a function. Write components({ Header }).'
  return stageOf(undefined, { ...(parts as Dictionary) }, problem)
}
