import { generateHydrationScript, renderToStream, renderToString } from 'solid-js/web'
import { createApp } from './app.js'

export const head = () => generateHydrationScript()

export const toString = (scope) => renderToString(() => createApp({ scope }))

export function toStream(scope, late, sink) {
  renderToStream(() => createApp({ scope }, late)).pipe(sink)
}
