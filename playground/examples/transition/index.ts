import { reader } from './reader.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Reader as React } from './reader.react.js'
import { Reader as Solid } from './reader.solid.js'

export default {
  slug: 'transition',
  label: 'Transition',
  title: 'The old page stays until the new one is ready',
  summary:
    'An action inside a React transition waits for its data, while urgent ones show at once.',
  hint: 'Pick a movement and applaud meanwhile. Then untick the box and pick another.',
  provide: [reader.with(inspected)],
  React,
  Solid,
  shared: ['reader.ts', 'archive.ts'],
  views: ['reader.react.tsx', 'reader.solid.tsx'],
} satisfies Example
