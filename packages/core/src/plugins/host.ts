import { own, type Data } from '../data/records.js'
import type { PluginHost } from '../model/types/index.js'

/** The host of a plug-in that works on any state. */
export type Host = PluginHost<Data>

/** The mount keys that lead to a model. */
export type Path = readonly string[]

/** Whether one mount path is the other, or lies inside it. */
export function isWithin(path: Path, outer: Path): boolean {
  return outer.every((key, index) => path[index] === key)
}

/** Among `actions`, only a mounted model's are an object. */
export function isMount(actions: object, key: string): boolean {
  return typeof own(actions as Data, key) === 'object'
}

/** A mounted model's part of the store's state. */
export function stateAt(root: Data, path: Path): Data {
  return path.reduce((outer, key) => outer[key] as Data, root)
}

/** The store's state, with another part for one mounted model. */
export function withStateAt(root: Data, [key, ...rest]: Path, state: Data): Data {
  return key === undefined ? state : { ...root, [key]: withStateAt(root[key] as Data, rest, state) }
}

/** Runs an action on the draft of the whole store. */
export function updateStore({ store }: Host, recipe: (root: Data) => void, type: string): void {
  ;(store as unknown as Host).update(recipe, type)
}
