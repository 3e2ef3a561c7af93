/** @jsxImportSource solid-js */
import { render } from 'solid-js/web'
import { App } from './shell/app.solid.js'

render(() => <App />, document.getElementById('app')!)
