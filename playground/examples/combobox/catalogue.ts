import { model } from 'duetto'
import { delay } from '../../kit/delay.js'
import type { Option } from './combobox.js'

const forms = ['Sonata', 'Étude', 'Nocturne', 'Fugue', 'Waltz']
const composers = [
  'Bach',
  'Chopin',
  'Clara Schumann',
  'Mozart',
  'Ravel',
  '武満徹',
]

const toOption = (label: string): Option => ({ id: label, label })
const pieces = Array.from({ length: 10_000 }, (_, i) =>
  toOption(`${forms[i % 5]} no. ${i + 1}`),
)

const matching = (options: Option[], query: string) =>
  options.filter(({ label }) =>
    label.toLowerCase().includes(query.toLowerCase()),
  )

export const findPieces = (query: string) => matching(pieces, query)

// Short queries answer last, and "?" fails.
export async function findComposers(
  query: string,
  signal: AbortSignal,
) {
  await delay(Math.max(200, 800 - 200 * query.length), signal)
  if (query.includes('?')) throw new Error('The library is closed.')
  return matching(composers.map(toOption), query)
}

/** Controls the first combobox of both panes. */
export const request = model('request', {
  composer: null as Option | null,
})
