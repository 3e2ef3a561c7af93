import { derive, handlers, inject, model, pipeline } from 'duetto'

export const counter = model('counter', { count: 1 })
  .computed({ double: (state) => state.count * 2 })
  .actions({
    add(state, amount: number) {
      state.count += amount
    },
  })

export const addButton = pipeline<{ amount: number }>('AddButton')
  .with(inject('counter', counter))
  .with(derive('label', ({ counter, props }) => `${counter.state.count} + ${props.amount}`))
  .with(handlers({ add: ({ counter, props }) => counter.actions.add(props.amount) }))
