import { model } from 'duetto'

export const counter = model('counter', { count: 0 })
  .computed({ label: (state) => `count ${state.count}` })
  .actions({
    add(state) {
      state.count += 1
    },
  })
