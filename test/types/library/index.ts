// A user's package. Every type that its exports infer must be nameable in its declaration file.
import {
  contextOf,
  createScope,
  createStore,
  devtools,
  fromClass,
  model,
  opaque,
  persist,
  plugin,
  provide,
  service,
  settings,
  settingsLayout,
  undoable,
  type AnyModel,
} from 'duetto'
import { useField, useLocalStore, useModel, useStatus } from 'duetto/react'
import schema from '../settings.json' with { type: 'json' }

export interface Folder {
  name: string
  at: [number, number]
  children: Folder[]
}

export const Api = service<{ load(): Promise<Folder> }>('api')
export const auth = model('auth', {
  user: '',
  roles: new Set<string>(),
  seen: new Map<string, Folder>(),
})

export const files = model('files', { root: null as Folder | null, geo: opaque({ n: [1] }) })
  .needs({ api: Api, auth })
  .computed({ children: (s) => s.root?.children, seen: (_, deps) => deps.auth.state.seen })
  .actions({ open: (_, root: Folder) => ({ root }) })
  .thunks({ load: ({ deps }) => deps.api.load(), current: ({ state }) => state.root })
  .with(persist({ key: 'files' }))
  .with(undoable())
  .with(devtools())

export const app = model('app', (title = '') => ({ title })).mount({ files })

export const resource = <T>(load: () => Promise<T>) =>
  model('resource', { value: null as T | null, all: [] as T[] })
    .computed({ last: (s) => s.all.at(-1) })
    .thunks({ refresh: load })

export const form = <Values extends object>(initial: Values) =>
  model('form', initial).actions({ fill: (_, values: Partial<Values>) => values })

export const stack = <T>() =>
  plugin<{ items: T[] }>()
    .actions({ push: (s, value: T) => s.items.push(value) })
    .setup('stack', (host) => ({ computed: { top: () => host.state.items.at(-1) } }))

export class Counter {
  static needs = { api: Api }
  count = 0
  get list() {
    return [this.count]
  }
  add(by: number) {
    this.count += by
  }
  async load() {
    return this.context().deps.api.load()
  }
  context() {
    return contextOf<typeof Counter>(this)
  }
}
export const counter = fromClass(Counter)
export const deck = settings(schema)
export const layout = settingsLayout(schema)

export const store = createStore(app)
export const { state, actions, status, dispatch, subscribe, update } = store
export const { setTitle, files: fileActions } = actions
export const snapshot = store.snapshot()
export const signal = store.select((s) => s.files)
export const entries = [auth, provide(app, { input: 'Files' }), store]
export const scope = createScope(entries)
export const storeOf = <M extends AnyModel>(of: M) => scope.get(of)
export const startResource = <T>(load: () => Promise<T>) => createStore(resource(load)).actions

export const useFiles = () => useModel(files)
export const useTitle = () => useField(app, 'title')
export const useLoading = () => useStatus(app, 'files.load')
export const useCounter = () => useLocalStore(counter)
export const useResource = <T>(load: () => Promise<T>) => useLocalStore(resource(load))
export const tools = { model, plugin, createStore, provide }
