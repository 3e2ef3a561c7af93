import { service } from 'duetto'
import { delay } from '../../kit/delay.js'

export const products = [
  { id: 'rosin', name: 'Amber rosin', price: 12 },
  { id: 'strings', name: 'Violin strings', price: 48 },
  { id: 'metronome', name: 'Metronome', price: 35 },
]
export type Product = (typeof products)[number]

export const priceOf = (counts: Record<string, number>) =>
  products.reduce(
    (sum, p) => sum + p.price * (counts[p.id] ?? 0),
    0,
  )

export const cards = ['Quick', 'Slow', 'Declined']

// A pretend bank. A test would provide its own.
export const testBank = {
  async pay(amount: number, card: string, signal: AbortSignal) {
    await delay(card === 'Slow' ? 6000 : 600, signal)
    if (card === 'Declined') throw new Error('Card declined.')
    return { amount }
  },
}

export const Bank = service<typeof testBank>('bank')
