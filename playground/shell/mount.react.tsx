import type { Scope } from 'duetto'
import { Provider } from 'duetto/react'
import { StrictMode, type ComponentType } from 'react'
import { createRoot } from 'react-dom/client'

/** Renders a React view on a scope. Returns a function that unmounts it. */
export function mountReact(View: ComponentType, scope: Scope, element: Element): () => void {
  const root = createRoot(element)
  root.render(
    <StrictMode>
      <Provider scope={scope}>
        <View />
      </Provider>
    </StrictMode>,
  )
  return () => root.unmount()
}
