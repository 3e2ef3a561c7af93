import { generateHydrationScript, renderToString } from 'solid-js/web'
import { App } from './app.js'

console.log(`${generateHydrationScript()}<div id="root">${renderToString(() => <App />)}</div>`)
