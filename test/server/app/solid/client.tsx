import { hydrate } from 'solid-js/web'
import { createApp } from './app.js'
import { providerProps } from './models.js'

const props = providerProps()
const streamed = new URLSearchParams(location.search).get('as') === 'stream'

hydrate(
  () => createApp(props, streamed ? async () => {} : undefined),
  document.getElementById('root')!,
)
