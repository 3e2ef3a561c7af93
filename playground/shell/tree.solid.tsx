/** @jsxImportSource solid-js */
import { createSignal, For, Show, type JSX } from 'solid-js'

const PAGE = 25

const isBranch = (value: unknown): value is object => typeof value === 'object' && value !== null

/** A value in one short line. */
export function preview(value: unknown): string {
  if (Array.isArray(value)) return `[${value.length.toLocaleString('en')}]`
  if (isBranch(value)) return `{ ${Object.keys(value).join(', ')} }`.replace('{  }', '{}')
  if (typeof value === 'function') return 'ƒ'
  return typeof value === 'string' ? JSON.stringify(value) : String(value)
}

/** The keys of an object or array, a page at a time, with branches read only once opened. */
export function Tree(props: { value: object; depth?: number }): JSX.Element {
  const [shown, setShown] = createSignal(PAGE)
  const keys = () => Object.keys(props.value)

  return (
    <ul class="tree">
      <For each={keys().slice(0, shown())}>
        {(key) => (
          <Entry name={key} value={Reflect.get(props.value, key)} depth={props.depth ?? 0} />
        )}
      </For>
      <Show when={keys().length > shown()}>
        <li>
          <button class="link" onClick={() => setShown(shown() + PAGE)}>
            {(keys().length - shown()).toLocaleString('en')} more
          </button>
        </li>
      </Show>
    </ul>
  )
}

function Entry(props: { name: string; value: unknown; depth: number }): JSX.Element {
  const [open, setOpen] = createSignal(props.depth === 0 && !Array.isArray(props.value))
  const line = () => (
    <>
      {props.name}: <span data-type={typeof props.value}>{preview(props.value)}</span>
    </>
  )

  return (
    <li>
      <Show when={isBranch(props.value) && props.value} fallback={line()}>
        {(branch) => (
          <details open={open()} onToggle={(event) => setOpen(event.currentTarget.open)}>
            <summary>{line()}</summary>
            <Show when={open()}>
              <Tree value={branch()} depth={props.depth + 1} />
            </Show>
          </details>
        )}
      </Show>
    </li>
  )
}
