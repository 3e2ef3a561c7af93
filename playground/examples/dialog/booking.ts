import { model } from 'duetto'

export const booking = model('booking', { name: 'Clara', seats: 2 })
