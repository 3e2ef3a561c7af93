import { derive, handlers, inject, local, pipeline } from 'duetto'
import { counter } from './counter.js'

export const logic = pipeline('Piped')
  .with(inject('counter', counter))
  .with(derive('text', ({ counter }) => `stage ${counter.state.label}`))
  .with(handlers({ add: ({ counter }) => counter.actions.add() }))

export const ownLogic = logic.with(local('counter', counter))
