import { createStore, model, opaque, type Opaque } from 'duetto'
import { typeOf } from '../expect.js'
import type { Item } from './shop.js'

class Controller {
  private secret = 0
  value = this.secret
}

class Registry extends Map<string, number> {
  label = ''
}

interface State {
  readonly id: string
  items: Item[]
  point: [number, number]
  line: [[number, number], [number, number]]
  some: [Item, ...Item[]]
  pair: readonly [string, Item?]
  frozen: readonly string[]
  byId: Map<string, Item>
  tags: Set<string>
  when: Date
  controller: Controller
  element: HTMLElement | null
  url: URL
  registry: Registry
  lookup: ReadonlyMap<string, Item>
  bytes: Uint8Array
  geo: Opaque<{ points: number[] }>
  format: (n: number) => string
  note?: string
  extra: unknown
}

declare const initial: State
declare function takes<T>(value: T): void
const store = createStore(model('all', initial))
const { state, actions } = store

// What is read can be passed on as the plain type.
takes<State>(state)
takes<State>(store.snapshot())
actions.setItems(state.items.filter((item) => item.price > 0))
actions.setPoint(state.point)
const [x, y] = state.point
typeOf(x + y).is<number>()
Math.hypot(...state.point)
;[...state.items].sort().push(state.items[0]!)
state.items.toSorted().reverse()

// It cannot be written at any depth.
// @ts-expect-error
state.items = []
// @ts-expect-error
state.items[0]!.price = 1
// @ts-expect-error
state.items[0] = state.items[1]!
// @ts-expect-error
state.items.length = 0
// @ts-expect-error
state.items[0]!.tags.pop()
// @ts-expect-error
state.point[0] = 1
// @ts-expect-error
state.line[1][0] = 1
// @ts-expect-error
state.some[0].price = 1
// @ts-expect-error
state.byId.get('a')!.price = 1
// @ts-expect-error
state.byId.clear()
// @ts-expect-error
state.lookup.get('a')!.price = 1
// @ts-expect-error
state.tags.add('a')
// @ts-expect-error
store.snapshot().items[0]!.price = 1
// @ts-expect-error
actions.setNote = () => {}

// What is held by reference keeps its type.
typeOf(state.when).is<Date>()
typeOf(state.controller).is<Controller>()
typeOf(state.element).is<HTMLElement | null>()
typeOf(state.url.searchParams).is<URLSearchParams>()
typeOf(state.registry).is<Registry>()
typeOf(state.bytes).is<Uint8Array>()
typeOf(state.extra).is<unknown>()
state.geo.points.push(1)
actions.setGeo(opaque({ points: [1] }))
// @ts-expect-error without opaque() it would be copied
actions.setGeo({ points: [1] })

// Setters
actions.setNote(undefined)
actions.setFrozen(['a'])
actions.setFormat(() => (n) => n.toFixed())
// @ts-expect-error a function is taken for an updater
actions.setFormat((n: number) => n.toFixed())
// @ts-expect-error a readonly key has no setter
actions.setId
