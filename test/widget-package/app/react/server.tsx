import { renderToString } from 'react-dom/server'
import { App } from './app.js'

console.log(`<div id="root">${renderToString(<App />)}</div>`)
