import { provide } from 'duetto'
import { Library, slowLibrary } from './library.js'
import { search } from './search.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Search as React } from './search.react.js'
import { Search as Solid } from './search.solid.js'

export default {
  slug: 'search',
  label: 'Search',
  title: 'The last keystroke wins',
  summary:
    'This library answers short queries slowest, yet a stale answer never lands.',
  hint: 'Type “mozart” quickly and watch the earlier runs get cancelled.',
  provide: [search.with(inspected), provide(Library, slowLibrary)],
  React,
  Solid,
  shared: ['search.ts', 'library.ts'],
  views: ['search.react.tsx', 'search.solid.tsx'],
} satisfies Example
