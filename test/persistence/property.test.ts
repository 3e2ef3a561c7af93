import { model, persist } from 'duetto'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { open, saved, slowStorage, tick } from './support.js'

const KEYS = ['left', 'right'] as const
type Key = (typeof KEYS)[number]

const key = fc.constantFrom(...KEYS)
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ do: fc.constant('add'), key }) },
  { weight: 2, arbitrary: fc.record({ do: fc.constant('flush'), key }) },
  { weight: 6, arbitrary: fc.record({ do: fc.constant('answer'), which: fc.nat() }) },
  fc.record({ do: fc.constant('fail'), which: fc.nat(), lands: fc.boolean() }),
  fc.record({ do: fc.constantFrom('addToBoth', 'wait', 'remount', 'crash') }),
)

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => void vi.useRealTimers())

test('whatever a flush acknowledged comes back, and nothing saved gives way to defaults', async () => {
  let acknowledgements = 0

  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 10, maxLength: 60, size: 'max' }),
      async (steps) => {
        const disk = slowStorage({ left: saved({ items: [0] }), right: saved({ items: [0] }) })
        // Items are only ever added, so whatever has been on the disk must stay on it.
        const safe = { left: new Set([0]), right: new Set([0]) }
        let storage = { ...disk }
        let next = 1

        const list = (name: Key) =>
          model(name, { items: [] as number[] })
            .actions({ add: (s, item: number) => void s.items.push(item) })
            .with(persist({ key: name, storage }))
        const launch = () => ({
          added: { left: [] as number[], right: [] as number[] },
          ...open(
            model('app', {})
              .mount({ left: list('left'), right: list('right') })
              .actions({
                addToBoth: (s, item: number) => KEYS.forEach((name) => s[name].items.push(item)),
              }),
          ),
        })
        const crash = () => {
          disk.requests.length = 0
          vi.clearAllTimers()
          storage = { ...disk }
        }
        let app = launch()

        for (const each of steps) {
          const { store, added } = app
          if (each.do === 'add') {
            added[each.key].push(next)
            store.actions[each.key].add(next++)
          } else if (each.do === 'addToBoth') {
            KEYS.forEach((name) => added[name].push(next))
            store.actions.addToBoth(next++)
          } else if (each.do === 'flush') {
            const promised = [...added[each.key]]
            const acknowledge = () => {
              acknowledgements += promised.length
              promised.forEach((item) => safe[each.key].add(item))
            }
            store.actions[each.key].flush().then(acknowledge, () => {})
          } else if (each.do === 'answer' || each.do === 'fail') {
            const [request] = disk.requests.splice(each.which % (disk.requests.length || 1), 1)
            if (each.do === 'fail') request?.fail(new Error('unavailable'))
            // A write can land although its reply is lost.
            if (each.do === 'answer' || each.lands) request?.answer()
          } else if (each.do === 'wait') {
            vi.runAllTimers()
          } else {
            if (each.do === 'crash') crash()
            else store.dispose()
            app = launch()
          }
          await tick()

          for (const name of KEYS) {
            const items: number[] = disk.stateOf(name).items
            expect(items).toEqual(expect.arrayContaining([...safe[name]]))
            expect(items, 'each once, and in order').toEqual(
              [...new Set(items)].sort((a, b) => a - b),
            )
            items.forEach((item) => safe[name].add(item))
          }
        }

        crash()
        const { store, errors } = launch()
        await disk.answerAll()
        for (const name of KEYS) expect(new Set(store.state[name].items)).toEqual(safe[name])
        expect(errors).toEqual([])
      },
    ),
    { seed: 20260102, numRuns: 300 },
  )
  expect(acknowledgements).toBeGreaterThan(100)
})
