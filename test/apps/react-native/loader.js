import { fromClass } from 'duetto'

class Loader {
  static thunks = ['load']
  items = []
  get count() {
    return this.items.length
  }
  async load() {
    this.items.push({ id: 1 })
    await Promise.resolve()
    this.items.push({ id: 2 })
  }
}

export const loader = fromClass(Loader, 'loader')
