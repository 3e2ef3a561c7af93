import { model } from 'duetto'
import { Bank, priceOf } from './shop.js'

const counts: Record<string, number> = {}

export const cart = model('cart', { counts, card: 'Quick' })
  .needs({ bank: Bank })
  .computed({ total: (s) => priceOf(s.counts) })
  .actions({
    add(s, id: string, count: number) {
      s.counts[id] = Math.max(0, (s.counts[id] ?? 0) + count)
    },
  })
  .thunks({
    async pay({ state, deps, signal, reset }) {
      const { total, card } = state
      const receipt = await deps.bank.pay(total, card, signal)
      reset('counts')
      return receipt
    },
  })
