import { model } from 'duetto'

export const SIZE = 10_000
const forms = ['Sonata', 'Étude', 'Nocturne', 'Fugue', 'Waltz']
const keys = ['C', 'G', 'D', 'A', 'E', 'B', 'F']

export const table = model('table', () => ({
  rows: Array.from({ length: SIZE }, (_, i) => ({
    title: `${forms[i % 5]} in ${keys[i % 7]}`,
    plays: 0,
  })),
}))
  .computed({
    total: (s) => s.rows.reduce((sum, row) => sum + row.plays, 0),
  })
  .actions({
    play(s, index: number) {
      const row = s.rows[index]
      if (row) row.plays++
    },
    playEvery(s, step: number) {
      s.rows.forEach((row, i) => {
        if (i % step === 0) row.plays++
      })
    },
  })

// Row indexes in blocks of 100. All are mounted; the browser
// skips the layout of blocks that are out of sight.
export const blocks = Array.from({ length: SIZE / 100 }, (_, b) =>
  Array.from({ length: 100 }, (_, i) => b * 100 + i),
)
