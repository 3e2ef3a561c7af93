import type { AnyPipeline } from 'duetto'

type Read<Value> = (args: Record<string, any>) => Value

/** One element of a view, which each driver writes in its framework's JSX. */
export interface Part {
  tag: 'div' | 'input' | 'button' | 'svg' | 'select' | 'option' | 'textarea'
  /** Spread through `domProps`. */
  bag?: Read<object>
  ref?: Read<unknown>
  /** Whether it is shown. */
  when?: Read<unknown>
  text?: Read<unknown>
  children?: Part[]
}

export interface Mounted {
  container: HTMLElement
  /** The arguments as the view last got them. */
  args(): Record<string, any>
  setProps(props: object): void
  unmount(): void
  /** What reached the error boundary. */
  errors: Error[]
}

export interface MountOptions {
  props?: object
  view?: Part
  /** Mounts in an element that is not on the page. */
  detached?: boolean
  /** Gives the view: a function of the component and its props, which may call it as a hook. */
  through?: (Component: any, props: object) => unknown
}

/** All that the suite knows of a framework. Whatever is mounted is unmounted after each test. */
export interface Driver {
  /** Applies a change, and lets the framework catch up. */
  act(change: () => unknown): void
  mount(logic: AnyPipeline, options?: MountOptions): Mounted
}

/** An element to mount in. */
export function containerFor({ detached }: MountOptions): HTMLElement {
  const container = document.createElement('div')
  return detached ? container : document.body.appendChild(container)
}

/** Types as a browser does. React hears only of a value that was set past its own setter. */
export function type(input: HTMLInputElement, value: string): void {
  Reflect.set(HTMLInputElement.prototype, 'value', value, input)
  input.dispatchEvent(new Event('input', { bubbles: true }))
}
