import { model } from 'duetto'

export const extra = model('extra', { on: true })
