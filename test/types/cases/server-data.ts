import {
  createScope,
  createStore,
  fromClass,
  local,
  model,
  persist,
  pipeline,
  plugin,
  provide,
  resource,
  service,
  thunk,
  undoable,
  type ThunkOptions,
  type ThunkStatus,
} from 'duetto'
import { typeOf } from '../expect.js'

export interface Issue {
  id: number
  title: string
}
const Api = service<{ list(query: { page: number }, signal: AbortSignal): Promise<Issue[]> }>('api')

export const issues = model('issues', {
  page: 1,
  address: { city: '', geo: null as { lat: number } | null },
})
  .needs({ api: Api })
  .computed({ next: (s) => s.page + 1 })
  .with(
    resource('list', {
      initial: [] as Issue[],
      params: (s, deps) => (deps.api && s.page ? { page: s.next } : undefined),
      load: ({ deps, signal, actions }, params) => {
        typeOf(params).is<{ page: number }>()
        actions.setPage(1)
        return deps.api.list(params, signal)
      },
      debounce: 200,
    }),
  )
  .with(resource('count', { initial: 0, load: async () => 1 }))
  .actions({ add: (s, issue: Issue) => void s.list.push(issue) })
  .thunks(
    {
      async save({ onEnd, actions }, id: number, title: string) {
        onEnd(() => actions.setList([]))
        return `${id} ${title}`
      },
      async remove(_, id: number) {
        return id
      },
    },
    { key: (id) => (typeOf(id).is<number>(), id), debounce: 300 },
  )
  .with(undoable({ pick: ['list'] }))
  .with(persist({ key: 'issues', pick: ['list'] }))

const store = createStore(issues, {
  state: { list: [] },
  onError: (_, { type, args }) => [type, args],
})
typeOf(store.state.list[0]!.title).is<string>()
typeOf(store.state.count).is<number>()
typeOf(store.actions.loadList()).is<Promise<Issue[]>>()
typeOf(store.status.loadList).is<ThunkStatus<[], Issue[]>>()
typeOf(store.statusOf('save', 1)).is<ThunkStatus<[id: number, title: string], string>>()
typeOf(createStore(model('app', {}).mount({ issues })).statusOf('issues.remove', 1)).is<
  ThunkStatus<[id: number], number>
>()
store.actions.save.cancel(1)
addEventListener('click', store.actions.save.cancel)
// @ts-expect-error a key is a string or a number
store.actions.save.cancel({ id: 1 })
// @ts-expect-error an action has no status
store.statusOf('add', 1)
// @ts-expect-error a key is a string or a number
store.statusOf('save', {})

const base = model('base', { list: 0 })
const shared: ThunkOptions = { concurrency: 'latest' }
base.thunks({ save: (_, issue: Issue) => issue }, shared)
// @ts-expect-error a key is a string or a number
base.thunks({ save: (_, issue: Issue) => issue }, { key: (issue) => issue })
// @ts-expect-error the key takes the thunk's arguments
base.thunks({ save: (_, issue: Issue) => issue }, { key: (id: string) => id })
// @ts-expect-error debounce is a number
base.thunks({ save: () => 1 }, { debounce: '1s' })
// @ts-expect-error only a thunk's run has an end
base.effect(({ onEnd }) => onEnd)
// @ts-expect-error the key is taken
base.with(resource('list', { initial: 0, load: () => 1 }))
// @ts-expect-error the answer must fit the initial value
base.with(resource('rows', { initial: [] as Issue[], load: async () => 'text' }))
// @ts-expect-error params reads the model's state
base.with(resource('rows', { initial: 0, params: (s) => s.page, load: () => 1 }))

class Rows {
  @thunk({ key: (id: number) => id, debounce: 10 })
  async save(id: number) {
    return id
  }
}
typeOf(createStore(fromClass(Rows)).statusOf('save', 1)).is<ThunkStatus<[id: number], number>>()

export const dialog = model('dialog', (title: string) => ({ title }))
const scope = createScope([provide(dialog, { key: 1, input: 'a' })])
typeOf(scope.pending).is<number>()
typeOf(scope.create(dialog, { input: 'a' }).state.title).is<string>()
scope.observe((event) => typeOf(event.model).is<string>())
scope.load(scope.snapshot())
// @ts-expect-error the input is required
scope.create(dialog)
// @ts-expect-error a load is a snapshot
scope.load('{}')
// @ts-expect-error an object is a new key at each render
provide(dialog, { key: {}, input: 'a' })

const row = pipeline<{ id: number; title: string }>()
row.with(local('dialog', dialog, ({ props }) => props.title, { key: ({ props }) => props.id }))
// @ts-expect-error there is no such prop
row.with(local('dialog', dialog, () => 'a', { key: ({ props }) => props.name }))

// A plug-in may bring a resource. Its host needs only the keys that the plug-in asked for.
const paged = plugin<{ page: number }>()
  .with(resource('hits', { initial: [0], params: (s) => s.page, load: (_, page) => [page] }))
  .computed({ hitCount: (s) => s.hits.length })
const pagedStore = createStore(
  model('paged', { page: 1 }).with(plugin<{ page: number }>().with(paged)),
)
typeOf(pagedStore.state.hits[0]).is<number | undefined>()
typeOf(pagedStore.state.hitCount).is<number>()
typeOf(await pagedStore.actions.loadHits()).is<number[]>()
// @ts-expect-error the host lacks `page`
model('unpaged', {}).with(paged)
// @ts-expect-error the key is taken
model('taken', { page: 1, hits: [0] }).with(paged)
