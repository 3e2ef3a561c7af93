import { createScope, createStore, fromClass, matches, model, optimistic, undoable } from 'duetto'
import { contextOf } from 'duetto'
import { Each, useModel, useSelector } from 'duetto/react'
import { startTransition } from 'duetto/react/transitions'
import { describe, expect, test, vi } from 'vitest'
import { show, step } from './support.js'

const counter = model('counter', { n: 1, other: 0 })
  .computed({ plus: (s) => (x) => s.n + x })
  .actions({ add: (s) => void s.n++ })

test('React has no warning for a transition that many components show', async () => {
  const warn = vi.spyOn(console, 'warn')
  const store = createStore(counter)
  const Count = () => useModel(store)[0].n
  const page = await show(Array.from({ length: 20 }, (_, key) => <Count key={key} />))
  await step(() => startTransition(() => (store.actions.add(), page.hold())))
  expect(page.text()).toBe('1'.repeat(20))
  await page.release()
  expect([page.text(), warn.mock.calls]).toEqual(['2'.repeat(20), []])
})

test('a look-up is still followed after a transition that does not concern it', async () => {
  const store = createStore(counter)
  const Sum = () => useModel(store)[0].plus(10)
  const page = await show(<Sum />)
  await step(() => startTransition(() => (store.actions.setOther(1), page.hold())))
  await step(store.actions.add)
  expect(page.text()).toBe('12')
})

test('matches follows the second of two transitions', async () => {
  const store = createStore(counter)
  const IsTwo = () => `${matches(useModel(store)[0], 'n', 2)}`
  const page = await show(<IsTwo />)
  await step(() => startTransition(() => (store.actions.setOther(1), page.hold())))
  await step(() => startTransition(store.actions.add))
  expect(page.text()).toBe('false')
  await page.release()
  expect(page.text()).toBe('true')
})

test('an urgent reset shows at once, on the old state', async () => {
  const store = createStore(counter, { state: { n: 3 } })
  const Both = () => useSelector(store, (s) => `${s.n} ${s.other}`)
  const page = await show(<Both />)
  await step(() => startTransition(() => (store.actions.setOther(7), page.hold())))
  await step(() => store.reset('n'))
  expect(page.text()).toBe('1 0')
  await page.release()
  expect(page.text()).toBe('1 7')
})

test("an undo in a Map leaves out the transition's entries", async () => {
  const store = createStore(model('names', { byId: new Map([[1, 'a']]) }).with(undoable()))
  const put = (id, name) => store.update((s) => void s.byId.set(id, name))
  const Names = () => [...useModel(store)[0].byId.values()]
  const page = await show(<Names />)
  await step(() => startTransition(() => (put(2, 't'), page.hold())))
  await step(() => (put(1, 'A'), put(3, 'u')))
  await step(store.actions.undo)
  expect(page.text()).toBe('A')
  await page.release()
  expect(page.text()).toBe('At')
})

test('a class takes part, with its getters and inner calls', async () => {
  class Tally {
    n = 1
    get tens() {
      return this.n * 10
    }
    double() {
      this.n *= 2
    }
    twice() {
      this.double()
      this.double()
    }
  }
  const store = createStore(fromClass(Tally))
  const Tens = () => useModel(store)[0].tens
  const page = await show(<Tens />)
  await step(() => startTransition(() => (store.actions.setN(2), page.hold())))
  await step(store.actions.twice)
  expect(page.text()).toBe('40')
  await page.release()
  expect(page.text()).toBe('80')
})

test("a class's getter sees its needs in the version on the screen", async () => {
  class Label {
    static needs = { counter }
    get text() {
      return `#${contextOf(this).deps.counter.state.n}`
    }
  }
  const label = fromClass(Label)
  const scope = createScope([counter, label])
  const Text = () => useModel(scope.get(label))[0].text
  const page = await show(<Text />)
  await step(() => startTransition(() => (scope.get(counter).actions.add(), page.hold())))
  expect(page.text()).toBe('#1')
  await page.release()
  expect(page.text()).toBe('#2')
})

test("an async method writes to its own row on the screen, and gets the store's results", async () => {
  class Queue {
    jobs = [{ name: 'a' }, { name: 'b' }]
    numbers = [1, 2]
    flip() {
      this.jobs.reverse()
      this.numbers.reverse()
    }
    async work() {
      this.jobs[0].name += '!'
      return this.numbers.shift()
    }
  }
  const store = createStore(fromClass(Queue))
  const Jobs = () => useModel(store)[0].jobs.map((job) => job.name)
  const page = await show(<Jobs />)
  await step(() => startTransition(() => (store.actions.flip(), page.hold())))
  let taken
  await step(() => (taken = store.actions.work()))
  expect([page.text(), await taken]).toEqual(['ab!', 2])
})

describe('while a transition removes one row and adds another', () => {
  const rowsOf = (titles) => [...titles].map((title) => ({ id: title.toLowerCase(), title }))
  const list = model('list', { rows: rowsOf('abc') })
    .actions({
      add: (s, title) => void s.rows.push({ id: crypto.randomUUID(), title }),
      rename: (s, id, title) => void (s.rows.find((row) => row.id === id).title = title),
      swap: (s) => void (s.rows = [...s.rows.slice(1), ...rowsOf('t')]),
    })
    .with(optimistic())
    .with(undoable())

  async function pending() {
    const scope = createScope([list])
    const store = scope.get(list)
    const page = await show(
      <Each of={store} select={(s) => s.rows}>
        {(row) => <li id={row.id}>{row.title}</li>}
      </Each>,
    )
    await step(() => startTransition(() => (store.actions.swap(), page.hold())))
    return { scope, page, actions: store.actions }
  }

  test('a new row shows with the random id that it has in the store', async () => {
    const { page, actions } = await pending()
    await step(() => actions.add('u'))
    const item = page.container.lastChild
    await step(() => actions.rename(item.id, 'U'))
    expect(page.text()).toBe('abcU')
    await page.release()
    expect(page.text()).toBe('bctU')
    expect(page.container.lastChild).toBe(item)
  })

  test('an optimistic write and its withdrawal show on the old rows', async () => {
    const { page, actions } = await pending()
    let refuse
    const request = new Promise((_, reject) => (refuse = reject))
    await step(() => actions.optimistically(() => actions.rename('b', 'B'), request).catch(String))
    expect(page.text()).toBe('aBc')
    await step(() => refuse(new Error('No')))
    expect(page.text()).toBe('abc')
    await page.release()
    expect(page.text()).toBe('bct')
  })

  test('an undo shows on the old rows', async () => {
    const { page, actions } = await pending()
    await step(() => actions.rename('b', 'B'))
    await step(actions.undo)
    expect(page.text()).toBe('abc')
  })

  test.each([
    ['bCt', 'abC'],
    ['cbt', 'acb'],
    ['xbty', 'xaby'],
    ['wxyzbct', 'wxyzabc'],
  ])('a load of %s shows only what it changed', async (loaded, shown) => {
    const { page, scope } = await pending()
    await step(() => scope.load({ list: { rows: rowsOf(loaded) } }))
    expect(page.text()).toBe(shown)
    await page.release()
    expect(page.text()).toBe(loaded)
  })
})
