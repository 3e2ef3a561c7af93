import { request } from './catalogue.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Request as React } from './combobox.react.js'
import { Request as Solid } from './combobox.solid.js'

export default {
  slug: 'combobox',
  label: 'Combobox',
  title: 'One combobox for both',
  summary:
    'Keys, loading and ARIA live in one file. A store controls the composer; each piece keeps its own value.',
  hint: 'Arrow through 10,000 pieces: each move reruns two.',
  provide: [request.with(inspected)],
  React,
  Solid,
  shared: ['combobox.ts', 'catalogue.ts'],
  views: ['combobox.react.tsx', 'combobox.solid.tsx'],
} satisfies Example
