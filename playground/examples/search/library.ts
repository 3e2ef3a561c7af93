import { service } from 'duetto'
import { delay } from '../../kit/delay.js'

export const duets = [
  { title: 'Flower Duet', composer: 'Delibes' },
  { title: 'Au fond du temple saint', composer: 'Bizet' },
  { title: 'Là ci darem la mano', composer: 'Mozart' },
  { title: 'Sull’aria', composer: 'Mozart' },
  { title: 'Pur ti miro', composer: 'Monteverdi' },
  { title: 'Barcarolle', composer: 'Offenbach' },
  { title: 'O soave fanciulla', composer: 'Puccini' },
  { title: 'Parigi, o cara', composer: 'Verdi' },
  { title: 'Mira, o Norma', composer: 'Bellini' },
  { title: 'Evening Prayer', composer: 'Humperdinck' },
  { title: 'Sound the Trumpet', composer: 'Purcell' },
  { title: 'Fantasia in F minor', composer: 'Schubert' },
]

// Short queries answer last: the race that breaks search boxes.
export const slowLibrary = {
  async find(query: string, signal: AbortSignal) {
    await delay(Math.max(300, 1200 - 300 * query.length), signal)
    const text = query.trim().toLowerCase()
    return duets.filter(({ title, composer }) =>
      `${title} ${composer}`.toLowerCase().includes(text),
    )
  },
}

export const Library = service<typeof slowLibrary>('library')
