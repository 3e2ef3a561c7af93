import { model, persist } from 'duetto'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { open } from './support.js'

const list = model('list', { rows: [] as { id: string }[] }).actions({
  add: (s, id: string) => void s.rows.push({ id }),
  remove: (s, id: string) => ({ rows: s.rows.filter((row) => row.id !== id) }),
})

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => void vi.useRealTimers().unstubAllGlobals())

/**
 * Tabs on `localStorage` as Chromium has it. Each reads a copy of its own and hears of all writes
 * in one order, late. While a write of its own is on its way, others' do not reach its copy.
 */
function openTabs(count: number) {
  const writes: { by: number; text: string }[] = []
  return Array.from({ length: count }, (_, index) => {
    // A key of its own, or the tabs would tell each other of their saves directly.
    const key = `tab-${index}`
    let [copy, heard, pending] = [null as string | null, 0, 0]
    const storage = {
      getItem: () => copy,
      setItem: (__: string, text: string) => (
        pending++,
        writes.push({ by: index, text: (copy = text) })
      ),
      removeItem() {},
    }
    const window = new EventTarget()
    vi.stubGlobal('window', window).stubGlobal('localStorage', storage)
    function hear(): boolean {
      const write = writes[heard]
      if (!write) return false
      heard++
      if (write.by === index) return (pending--, true)
      if (!pending) copy = write.text
      const details = { key, storageArea: storage, newValue: write.text }
      return window.dispatchEvent(Object.assign(new Event('storage'), details))
    }
    return { hear, ...open(list.with(persist({ key }))) }
  })
}

const turn = fc.record({ tab: fc.nat(5), edits: fc.nat(30), hears: fc.nat(30) })

test.each([2, 3])('%i tabs with stale reads lose no row and bring none back', async (count) => {
  await fc.assert(
    fc.asyncProperty(fc.array(turn, { minLength: 4, maxLength: 10 }), async (turns) => {
      const tabs = openTabs(count)
      const kept = new Set<string>()
      let serial = 0
      for (const { tab, edits, hears } of turns) {
        const { store, hear } = tabs[tab % count]!
        for (let edit = 0; edit < edits; edit++) {
          const old = store.state.rows.at(-2)?.id
          if (edit % 2 && old) {
            store.actions.remove(old)
            kept.delete(old)
          } else {
            store.actions.add(`${++serial}`)
            kept.add(`${serial}`)
          }
          await Promise.resolve()
        }
        for (let heard = 0; heard < hears && hear(); heard++) await Promise.resolve()
      }
      for (let round = 0, busy = true; busy; round++) {
        expect(round, 'rounds until the tabs fall quiet').toBeLessThan(2000)
        busy = tabs.filter(({ hear }) => hear()).length > 0 || vi.getTimerCount() > 0
        await vi.advanceTimersByTimeAsync(5)
      }
      for (const { store, errors } of tabs) {
        expect(store.state.rows.map(({ id }) => id).sort()).toEqual([...kept].sort())
        expect([store.snapshot(), errors]).toEqual([tabs[0]!.store.snapshot(), []])
        store.dispose()
      }
    }),
    { seed: 14, numRuns: Number(process.env.SEEDS ?? 9), endOnFailure: true },
  )
})
