import { provide } from 'duetto'
import { Server, server } from './server.js'
import { tracker } from './tracker.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Tracker as React } from './tracker.react.js'
import { Tracker as Solid } from './tracker.solid.js'

export default {
  slug: 'tracker',
  label: 'Tracker',
  title: 'Server data, with no plumbing',
  summary:
    'A debounced search, paging and an optimistic rename, with no timer, race guard or status map.',
  hint: 'Make the network fail, then click a title and rename it.',
  provide: [tracker.with(inspected), provide(Server, server)],
  React,
  Solid,
  shared: ['tracker.ts', 'server.ts'],
  views: ['tracker.react.tsx', 'tracker.solid.tsx'],
} satisfies Example
