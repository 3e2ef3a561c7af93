import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { createApp } from './app.js'
import { providerProps } from './models.js'

hydrateRoot(document.getElementById('root')!, <StrictMode>{createApp(providerProps())}</StrictMode>)
