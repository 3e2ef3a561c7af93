import { notes } from './notes.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Notes as React } from './notes.react.js'
import { Notes as Solid } from './notes.solid.js'

export default {
  slug: 'notes',
  label: 'Notes',
  title: 'Undo and saving, a line each',
  summary:
    'Two plug-ins give a plain model a history and a home in localStorage.',
  hint: 'Write a note, then reload, or open this page in a second tab.',
  provide: [notes.with(inspected)],
  React,
  Solid,
  shared: ['notes.ts'],
  views: ['notes.react.tsx', 'notes.solid.tsx'],
} satisfies Example
