import { booking } from './booking.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Booking as React } from './dialog.react.js'
import { Booking as Solid } from './dialog.solid.js'

export default {
  slug: 'dialog',
  label: 'Dialog',
  title: 'Focus in, focus back',
  summary:
    'One file of logic keeps the focus inside a modal dialog, and returns it.',
  hint: 'Open one inside the other, and press Escape twice.',
  provide: [booking.with(inspected)],
  React,
  Solid,
  shared: ['dialog.ts', 'booking.ts'],
  views: ['dialog.react.tsx', 'dialog.solid.tsx'],
} satisfies Example
