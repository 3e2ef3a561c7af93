import { renderToPipeableStream, renderToString } from 'react-dom/server'
import { createApp } from './app.js'

export const head = () => ''

export const toString = (scope) => renderToString(createApp({ scope }))

export function toStream(scope, late, sink) {
  const stream = renderToPipeableStream(createApp({ scope }, late), {
    onShellReady: () => stream.pipe(sink),
  })
}
