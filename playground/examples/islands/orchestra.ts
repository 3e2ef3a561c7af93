import { model } from 'duetto'
import { inspected } from '../../kit/inspected.js'

// Provided once, above both panes.
export const orchestra = model('orchestra', { players: 0 })

// Provided again by each section. It finds the orchestra
// in an outer scope.
export const section = model('section', (name: string) => ({
  name,
  players: 0,
}))
  .needs({ orchestra })
  .actions({
    join(s) {
      s.players++
    },
  })
  .on(
    (own) => own.join,
    ({ deps }) => deps.orchestra.actions.setPlayers((n) => n + 1),
  )
  .with(inspected)
