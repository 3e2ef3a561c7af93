import type { AnyPipeline, Shape } from 'duetto'
import {
  DEV,
  createComponent,
  type ChainKind,
  type ComponentChain,
  type ComponentKit,
  type EmptyShape,
  type WithRef,
} from 'duetto/adapter'
import { forwardRef, type ReactNode, type Ref, type RefAttributes } from 'react'
import { useHost } from './host.js'
import { reloadable } from './reload.js'

/** A React component that is also a pipeline. `Handle` is what its ref receives. */
export interface PipelineComponent<S extends Shape, Handle = unknown> extends ComponentChain<
  S,
  ComponentKind<Handle>
> {
  (props: S['outer'] & RefAttributes<Handle>): ReactNode
  displayName?: string | undefined
}

interface ComponentKind<Handle> extends ChainKind {
  readonly chain: PipelineComponent<this['shape'], Handle>
}

/** A ref whose target is not declared fits any element. */
type RefTo<Handle> = Ref<unknown extends Handle ? never : Handle> | undefined

const kit: ComponentKit = {
  create(plan) {
    if (DEV && process.env.NODE_ENV !== 'production') return forwardRef(reloadable(plan))
    return forwardRef((props, ref) => useHost(plan, ref).render(props) as ReactNode)
  },
  use(plan, props, reach, field) {
    const host = useHost(plan)
    host.runStages(props, reach)
    const args = host.plainArgs()
    return field ? args[field] : args
  },
  view: (plan, props) => useHost(plan).render(props),
}

/**
 * Makes a React component that keeps a pipeline's methods. Add its view with `render`.
 *
 * @example
 * const Hello = component<{ name: string }>('Hello').with(render((a) => <p>{a.props.name}</p>))
 */
export function component<Props extends object = {}, Handle = unknown>(
  name?: string,
): PipelineComponent<WithRef<EmptyShape<Props>, RefTo<Handle>>, Handle>
/**
 * Makes a React component of a pipeline. Add its view with `render`.
 *
 * @example
 * const PayButton = component(payButton).with(render((a) => <button>{a.label}</button>))
 */
export function component<P extends AnyPipeline, Handle = unknown>(
  pipeline: P,
): PipelineComponent<WithRef<P['~shape'], RefTo<Handle>>, Handle>
export function component(source?: unknown): object {
  return createComponent(kit, source)
}
