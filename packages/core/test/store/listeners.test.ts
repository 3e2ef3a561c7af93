import { batch, createStore, model } from 'duetto'
import { expect, test, vi } from 'vitest'
import { drained, eventsOf, fail, gate, start } from '../support.js'

const cart = model('cart', { items: [] as { id: number }[], note: '' })
  .actions({
    add: (s, id: number) => void (id < 0 ? fail('no such item') : s.items.push({ id })),
    remove: (s, item: { id: number }) => void s.items.splice(s.items.indexOf(item), 1),
  })
  .thunks({ pay: async (_, works: boolean) => (works ? 'receipt' : fail('declined')) })
const onAdd = (listener: Parameters<typeof cart.on>[1]) => cart.on((own) => own.add, listener)

test('a listener runs after the commit, before the call returns, and in its notification', () => {
  const store = createStore(onAdd(({ state, actions }) => actions.setNote(`${state.items.length}`)))
  const [log, seen] = [eventsOf(store), [] as object[]]
  store.subscribe(() => seen.push(store.snapshot()))
  store.actions.add(7)
  expect(seen).toEqual([{ items: [{ id: 7 }], note: '1' }])
  expect(log).toEqual(['add applied', 'setNote applied'])
})

test('inside a batch it still runs at once', () => {
  const store = createStore(onAdd(({ actions }) => actions.setNote('heard')))
  expect(batch(() => (store.actions.add(1), store.state.note))).toBe('heard')
})

test('it hears an action that changed nothing, but not one that was undone', () => {
  const heard = vi.fn()
  const store = createStore(
    cart.on(
      (own) => [own.add, own.setNote, own.setNote],
      (_, event) => heard(event),
    ),
  )
  store.actions.setNote('')
  expect(() => store.actions.add(-1)).toThrow('no such item')
  expect(() => store.update(() => (store.actions.add(1), fail('undo')))).toThrow('undo')
  expect(heard.mock.calls).toEqual([[{ type: 'setNote', stage: 'applied', args: [''] }]])
})

test('an argument that the action took out of the state is still readable', () => {
  const { state, actions, update } = createStore(
    cart.on(
      (own) => own.remove,
      ({ actions }, { args }) => actions.setNote((note) => note + args[0].id),
    ),
    { state: { items: [{ id: 1 }, { id: 2 }] } },
  )
  actions.remove(state.items[0]!)
  update((s) => actions.remove(s.items[0]!))
  expect([state.items, state.note]).toEqual([[], '12'])
})

test.each([
  ['itself', (pay) => pay, [{ stage: 'completed', args: [true], result: 'receipt' }]],
  ['completed', (pay) => pay.completed, [{ stage: 'completed', result: 'receipt' }]],
  ['started', (pay) => pay.started, [{ stage: 'busy' }, { stage: 'busy' }, { stage: 'busy' }]],
  ['failed', (pay) => pay.failed, [{ stage: 'failed', error: new Error('declined') }]],
  ['cancelled', (pay) => pay.cancelled, [{ type: 'pay', stage: 'cancelled' }]],
])('a thunk as a target: %s', async (_, pick, expected) => {
  const events: object[] = []
  const { actions, settled } = start(
    cart.on(
      (own) => pick(own.pay),
      (_, event) => events.push(event),
    ),
  )
  void actions.pay(true)
  actions.pay.cancel()
  void [actions.pay(true), actions.pay(false)]
  await settled()
  expect(events).toMatchObject(expected)
})

test("a thunk's listener sees its new status, and has run when the caller resumes", async () => {
  const store = createStore(
    cart.on(
      (own) => own.pay,
      ({ actions }) => actions.setNote(`${store.status.pay.stage} ${store.pending}`),
    ),
  )
  await store.actions.pay(true)
  expect(store.state.note).toBe('completed 0')
})

test('a listener on started can cancel the run before its body begins', async () => {
  const body = vi.fn()
  const store = createStore(
    cart.thunks({ body }).on(
      (own) => own.body.started,
      ({ actions }) => actions.body.cancel(),
    ),
  )
  await expect(store.actions.body()).rejects.toThrow('cancelled')
  expect(body).not.toHaveBeenCalled()
})

test('it hears a mounted model and a needed one, and may write to either', () => {
  const app = model('app', {})
    .mount({ mine: cart })
    .needs({ theirs: cart })
    .on(
      (own) => own.mine.add,
      ({ deps }, event) => deps.theirs.actions.setNote(event.type),
    )
    .on(
      (_, deps) => deps.theirs.add,
      ({ actions }, event) => actions.mine.setNote(event.type),
    )
  const theirs = createStore(cart)
  const { state, actions } = createStore(app, { deps: { theirs } })
  createStore(cart).actions.add(1)
  actions.mine.add(1)
  expect([theirs.state.note, state.mine.note]).toEqual(['mine.add', ''])
  theirs.actions.add(1)
  expect(state.mine.note).toBe('add')
})

test('one that throws or rejects is reported; the action and the others go on, in order', async () => {
  const { state, actions, errors } = start(
    onAdd(() => fail('first'))
      .on(
        (own) => own.add,
        async ({ actions }) => (actions.setNote('second'), fail('second')),
      )
      .on(
        (own) => own.add,
        ({ actions }) => actions.setNote((note) => `${note}, third`),
      ),
  )
  actions.add(1)
  await drained()
  expect([state.items.length, state.note]).toEqual([1, 'second, third'])
  expect(errors).toEqual(['listener: first', 'listener: second'])
})

test('an async listener may write until the store is disposed', async () => {
  const pauses = [gate(), gate()]
  const { state, actions, dispose } = createStore(
    onAdd(async ({ actions, signal }, { args: [id] }) => {
      await pauses[id]!.opened
      actions.setNote(`${id} ${signal.aborted}`)
    }),
  )
  actions.add(0)
  actions.add(1)
  pauses[0]!.open()
  await drained()
  dispose()
  pauses[1]!.open()
  await drained()
  expect(state.note).toBe('0 false')
})

test('the failure of a thunk whose promise it returns is reported once', async () => {
  const { actions, errors } = start(onAdd(({ actions }) => actions.pay(false)))
  actions.add(1)
  await drained()
  expect(errors).toEqual(['thunk: declined'])
})
