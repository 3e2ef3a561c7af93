import { table } from './table.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Table as React } from './table.react.js'
import { Table as Solid } from './table.solid.js'

export default {
  slug: 'table',
  label: 'Table',
  title: 'Ten thousand rows, one update',
  summary:
    'Each pane mounts all 10,000 rows, and every row subscribes for itself.',
  hint: 'Play one: only that row and the total hear of it.',
  provide: [table.with(inspected)],
  React,
  Solid,
  shared: ['table.ts'],
  views: ['table.react.tsx', 'table.solid.tsx'],
} satisfies Example
