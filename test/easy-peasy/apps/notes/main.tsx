import { createRoot } from 'react-dom/client'
import { App } from './app.js'
import { createNotesStore } from './store.js'

const api = { create: async (text: string) => ({ id: Math.random(), text, done: false }) }

createRoot(document.querySelector('#app')!).render(
  <App store={createNotesStore({ api }, console)} />,
)
