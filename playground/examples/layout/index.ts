import { concert } from './programme.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Layout as React } from './layout.react.js'
import { Layout as Solid } from './layout.solid.js'

export default {
  slug: 'layout',
  label: 'Stages',
  title: 'Swap a stage, keep the rest',
  summary:
    'A component is a list of stages, and any of them can be replaced from outside.',
  hint: '“Chart” swaps a sub-component; “Short” swaps the logic.',
  provide: [concert.with(inspected)],
  React,
  Solid,
  shared: ['programme.ts'],
  views: ['layout.react.tsx', 'layout.solid.tsx'],
} satisfies Example
