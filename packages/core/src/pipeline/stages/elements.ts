import { setOwn } from '../../data/copy.js'
import { defineStage, type Definition, type StageHost } from '../define-stage.js'
import type { Global } from '../dom/types.js'
import type { Stage } from '../types/stage.js'
import { keepIdentity } from './keep-identity.js'

/** A callback for `ref` that keeps its identity. */
export interface ElementRef<Target = Global<'HTMLElement'>> {
  (element: object | null): void
  /** The element, or `null` while there is none. */
  readonly current: Target | null
}

/** The field that `elements` adds: a ref for each name. */
export type Elements<Targets> = {
  readonly [Name in keyof Targets]: ElementRef<Targets[Name]>
}

/** For a framework that calls a ref with `null`, or that lets it hear of its element's end. */
function createRef(host: StageHost): ElementRef<Node> {
  function ref(element: object | null): void {
    ref.current = element as Node | null
    if (!element || !host.onRefCleanup) return
    const isHeard = host.onRefCleanup(() => {
      if (ref.current === element) ref.current = null
    })
    if (!isHeard) followPlacement(ref)
  }
  ref.current = null as Node | null
  return ref
}

/** Solid 2 tells a ref nothing, so there an element is gone once it has left the tree it was in. */
function followPlacement(ref: { current: Node | null }): void {
  let element = ref.current
  let root: Node | undefined
  function get(): Node | null {
    if (root && !element?.isConnected && !root.contains(element)) return null
    root = element?.getRootNode?.()
    return element
  }
  function set(next: Node | null): void {
    element = next
    root = undefined
  }
  Object.defineProperty(ref, 'current', { get, set })
  // By then it has been placed, and its tree is known even if nobody has asked.
  queueMicrotask(get)
}

function stageOf(names: readonly string[], problem?: string | false): never {
  const merge = (stages: readonly Definition[]): Definition[] =>
    stages.map((stage) =>
      stage.field === 'elements'
        ? stageOf([...(stage.provide.traits!.parts as string[]), ...names])
        : stage,
    )
  return defineStage('elements', { args: 'host', parts: names, merge, problem }, (_, host) =>
    host.once(() => {
      const refs = {}
      for (const name of names) setOwn(refs, name, keepIdentity(createRef(host)))
      return refs
    }),
  )
}

/**
 * Adds `elements.name` for each name: a callback for `ref`, whose `.current` is set by the time
 * that effects run. Blocks merge by key.
 *
 * @example
 * pipeline()
 *   .with(elements('input'))
 *   .with(effect('focus', ({ elements }) => elements.input.current?.focus()))
 */
export function elements<Name extends string>(
  ...names: Name[]
): Stage<'elements', Elements<Record<Name, Global<'HTMLElement'>>>>
/**
 * Adds refs to elements of the given types.
 *
 * @example
 * elements<{ input: HTMLInputElement }>('input')
 */
export function elements<Targets extends object>(
  ...names: (keyof Targets & string)[]
): Stage<'elements', Elements<Targets>>
export function elements(...names: string[]): Stage {
  const faulty = names.some((name) => typeof name !== 'string')
  return stageOf(names, faulty && "needs names. Write elements('input', 'list').")
}
