import { model } from 'duetto'

export const notes = {
  Allegro: 'Two voices enter a bar apart, and never quite meet.',
  Adagio: 'The cello holds one note while the violin looks for it.',
  Rondo:
    'The opening returns four times, a little faster each time.',
}

export type Movement = keyof typeof notes
export const movements = Object.keys(notes) as Movement[]

export const reader = model('reader', {
  movement: 'Allegro' as Movement,
  applause: 0,
}).actions({
  applaud(s) {
    s.applause++
  },
})
