/** @jsxImportSource solid-js */
import type { Scope } from 'duetto'
import { Provider } from 'duetto/solid'
import type { Component } from 'solid-js'
import { render } from 'solid-js/web'

/** Renders a Solid view on a scope. Returns a function that unmounts it. */
export function mountSolid(View: Component, scope: Scope, element: Element): () => void {
  return render(
    () => (
      <Provider scope={scope}>
        <View />
      </Provider>
    ),
    element,
  )
}
