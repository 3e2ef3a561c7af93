import { isModel } from '../../model/model.js'
import type { Service, Source, StoreOf } from '../../model/types/index.js'
import { resolve } from '../../scope/scope.js'
import { isStore } from '../../store/source.js'
import { defineStage } from '../define-stage.js'
import type { Stage } from '../types/stage.js'

/**
 * Adds a model's store or a service's value from the nearest scope, or a store as it is.
 *
 * @example
 * pipeline().with(inject('cart', cart)).with(inject('api', Api))
 */
export function inject<Field extends string, From extends Source | Service<unknown>>(
  field: Field,
  source: From,
): Stage<Field, From extends Service<infer Value> ? Value : StoreOf<From>> {
  const givesStore = isModel(source) || isStore(source)
  const isService = typeof source === 'object' && typeof (source as Service<0>)?.name === 'string'
  const problem =
    !givesStore &&
    !isService &&
    `needs a model, a service or a store, but got ${typeof source}. Check its import.`
  return defineStage(field, { args: 'host', problem }, (_, host) =>
    givesStore
      ? resolve(host.nearest, source)
      : host.derive(() => resolve(host.nearest, source), 'reference'),
  )
}
