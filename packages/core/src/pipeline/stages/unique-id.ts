import { defineStage } from '../define-stage.js'
import type { Stage } from '../types/stage.js'

/**
 * Adds a string that is unique on the page, across both frameworks, and equal on the server and in
 * hydration.
 *
 * @example
 * pipeline().with(uniqueId('id')).with(derive('listId', ({ id }) => `${id}-list`))
 */
export function uniqueId<Field extends string>(field: Field): Stage<Field, string> {
  return defineStage(field, { args: 'host' }, (_, host) => host.id())
}
