/** @jsxImportSource solid-js */
import { createSignal, For, Show, type JSX } from 'solid-js'

const PAGE = 25
const SHORT_LIST = 6

const isBranch = (value: unknown): value is object => typeof value === 'object' && value !== null
const isLongList = (value: unknown) => Array.isArray(value) && value.length > SHORT_LIST

/** A value in one short line, with an object's fields one level deep. */
export function preview(value: unknown, nested = false): string {
  if (Array.isArray(value)) return `[${value.length.toLocaleString('en')}]`
  if (typeof value === 'function') return 'ƒ'
  if (!isBranch(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value)
  if (nested) return '{…}'
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${preview(field, true)}`)
  return fields.length ? `{ ${fields.join(', ')} }` : '{}'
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
  const [open, setOpen] = createSignal(props.depth === 0 && !isLongList(props.value))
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
