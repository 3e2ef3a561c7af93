import {
  derive,
  inject,
  model,
  pipeline,
  type StoreOf,
} from 'duetto'

const works = [
  { title: 'Overture', minutes: 9 },
  { title: 'Double Concerto', minutes: 32 },
  { title: 'Intermezzo', minutes: 5 },
  { title: 'Symphony', minutes: 41 },
]
export type Work = (typeof works)[number]

export const concert = model('concert', {
  works,
  edition: 'Original',
})

export const programme = pipeline('Programme')
  .with(inject('concert', concert))
  .with(derive('works', (a) => a.concert.state.works))
  .with(
    derive('minutes', (a) =>
      a.works.reduce((sum, work) => sum + work.minutes, 0),
    ),
  )

// Replaces `works` in place, so `minutes` follows it.
export const shortWorks = derive(
  'works',
  (a: { concert: StoreOf<typeof concert> }) =>
    a.concert.state.works.filter((work) => work.minutes < 10),
)
