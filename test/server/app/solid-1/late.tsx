import { createResource, Show, Suspense } from 'solid-js'

export { onMount } from 'solid-js'

export function Late(props) {
  const [ready] = createResource(() => props.until().then(() => true))
  return (
    <Suspense fallback={props.fallback}>
      <Show when={ready()}>{props.children}</Show>
    </Suspense>
  )
}
