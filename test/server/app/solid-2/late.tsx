import { createMemo, Loading, Show } from 'solid-js'

export { onSettled as onMount } from 'solid-js'

export function Late(props) {
  const ready = createMemo(() => props.until().then(() => true))
  return (
    <Loading fallback={props.fallback}>
      <Show when={ready()}>{props.children}</Show>
    </Loading>
  )
}
