'use client'

export { Provider } from './provider.js'
export { startTransition, useTransition } from './start.js'
