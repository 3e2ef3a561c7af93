import { opaque } from 'duetto'
import { describe, expect, test } from 'vitest'
import { countSurvivors, retainedBytes } from '../../../../test/support/gc.js'
import { listen, make, rowsOf } from './support.js'

describe('memory', () => {
  test('replaced data is freed, even while a row of each generation is held', async () => {
    const store = make({ rows: [] })
    store.subscribe(
      (s) => s.rows,
      () => {},
    )
    const payloads = []
    const held = []
    rowsOf(10).forEach((_, round) => {
      const payload = opaque({ round })
      payloads.push(new WeakRef(payload))
      store.actions.setRows([{ round }, ...rowsOf(100), { deep: { payload } }])
      held.push(store.state.rows[0], store.snapshot().rows[0])
    })
    store.update((s) => void (s.rows.at(-1).deep = null))
    store.actions.setRows((rows) => rows.filter(() => true))
    expect(await countSurvivors(payloads)).toBe(0)
    expect(held).toHaveLength(20)
  })

  test('filtering a list and passing through keys leave nothing behind', async () => {
    const store = make({ rows: rowsOf(5000), byId: {} })
    listen(store, (s) => s.rows.length)
    const churn = (from) => {
      for (let round = 0; round < 25; round++) {
        store.update((s) => void (s.rows = s.rows.filter((_, index) => index)))
      }
      for (let id = from; id < from + 10_000; id++) {
        store.subscribe(
          (s) => s.byId[`missing ${id}`],
          () => {},
        )()
      }
    }
    churn(0)
    const before = await retainedBytes()
    churn(10_000)
    expect((await retainedBytes()) - before).toBeLessThan(400_000)
  })
})
