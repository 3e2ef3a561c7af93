import type { Example } from '../kit/example.js'
import cart from './cart/index.js'
import combobox from './combobox/index.js'
import dialog from './dialog/index.js'
import islands from './islands/index.js'
import layout from './layout/index.js'
import notes from './notes/index.js'
import search from './search/index.js'
import settings from './settings/index.js'
import table from './table/index.js'
import tracker from './tracker/index.js'
import transition from './transition/index.js'

export const examples: Example[] = [
  cart,
  search,
  tracker,
  combobox,
  dialog,
  notes,
  settings,
  table,
  transition,
  islands,
  layout,
]
