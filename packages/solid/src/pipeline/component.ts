import type { AnyPipeline, Shape } from 'duetto'
import {
  createComponent,
  type ChainKind,
  type ComponentChain,
  type ComponentKit,
  type EmptyShape,
  type WithRef,
} from 'duetto/adapter'
import type { View } from '../compat.js'
import { SolidHost } from './host.js'

/** A Solid component that is also a pipeline. `Handle` is what its ref receives. */
export interface PipelineComponent<S extends Shape, Handle = Element> extends ComponentChain<
  S,
  ComponentKind<Handle>
> {
  (props: S['outer'] & { ref?: Handle | RefCallback<Handle> | undefined }): View
  readonly displayName: string
}

interface ComponentKind<Handle> extends ChainKind {
  readonly chain: PipelineComponent<this['shape'], Handle>
}

/** Written as a method, so that a callback for a more specific element fits. */
type RefCallback<Handle> = { receive(handle: Handle): void }['receive']

const kit: ComponentKit = {
  create(plan) {
    const Component = (props: Record<string, unknown>): unknown => new SolidHost(plan).show(props)
    return Object.defineProperty(Component, 'name', { value: plan.name })
  },
  use: (plan, props, reach, field) => new SolidHost(plan).use(props, reach, field),
  view: (plan, props) => new SolidHost(plan).show(props),
}

/**
 * Makes a Solid component that keeps a pipeline's methods. Add its view with `render`.
 *
 * @example
 * const Hello = component<{ name: string }>('Hello').with(render((a) => <p>{a.props.name}</p>))
 */
export function component<Props extends object = {}, Handle = Element>(
  name?: string,
): PipelineComponent<WithRef<EmptyShape<Props>, RefCallback<Handle> | undefined>, Handle>
/**
 * Makes a Solid component of a pipeline. Add its view with `render`.
 *
 * @example
 * const PayButton = component(payButton).with(render((a) => <button>{a.label}</button>))
 */
export function component<P extends AnyPipeline, Handle = Element>(
  pipeline: P,
): PipelineComponent<WithRef<P['~shape'], RefCallback<Handle> | undefined>, Handle>
export function component(source?: unknown): object {
  return createComponent(kit, source)
}
