import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Settings as React } from './settings.react.js'
import { Settings as Solid } from './settings.solid.js'
import { surtitles } from './surtitles.js'

export default {
  slug: 'settings',
  label: 'Settings',
  title: 'A panel from a JSON file',
  summary:
    'One schema gives the typed state, its validation and the layout of these controls.',
  hint: 'Drag a slider and its twin follows. Reload, and it stays.',
  provide: [surtitles.with(inspected)],
  React,
  Solid,
  shared: ['surtitles.ts', 'schema.json'],
  views: ['settings.react.tsx', 'settings.solid.tsx'],
} satisfies Example
