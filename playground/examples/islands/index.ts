import { orchestra } from './orchestra.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Hall as React } from './hall.react.js'
import { Hall as Solid } from './hall.solid.js'

export default {
  slug: 'islands',
  label: 'Islands',
  title: 'Each framework inside the other',
  summary:
    'Every section is a nested provider with a store of its own, and its dashed desk is an island of the other framework.',
  hint: 'Join one: its neighbour and both totals follow.',
  provide: [orchestra.with(inspected)],
  React,
  Solid,
  shared: ['orchestra.ts'],
  views: [
    'hall.react.tsx',
    'hall.solid.tsx',
    'desk.react.tsx',
    'desk.solid.tsx',
  ],
} satisfies Example
