import { createStore, model, optimistic, type AnyModel, type StoreOf } from 'duetto'

export type Row = { id: string; title: string; likes: number; at?: number }

export const row = (id: string, title = id, likes = 0): Row => ({ id, title, likes })

const find = (rows: Row[], id: string) => rows.find((each) => each.id === id)!

export const issues = model('issues', { rows: [row('a'), row('b')], count: 0 }).actions({
  rename: (s, id: string, title: string) => void (find(s.rows, id).title = title),
  like: (s, id: string) => void find(s.rows, id).likes++,
  add: (s, id: string) => void s.rows.push(row(id)),
  remove: (s, id: string) => void (s.rows = s.rows.filter((each) => each.id !== id)),
})

export const tentativeIssues = issues.with(optimistic())

export function start<M extends AnyModel>(of: M) {
  const errors: Error[] = []
  const onError = (error: unknown) => void errors.push(error as Error)
  return { store: createStore(of as AnyModel, { onError }) as unknown as StoreOf<M>, errors }
}

/** Makes a write whose request the test ends. `fail` and `confirm` resolve once the caller has heard. */
export function send(
  actions: { optimistically(write: () => void, promise: Promise<void>): Promise<void> },
  write: () => void,
) {
  let resolve: () => void
  let reject: (error: Error) => void
  const request = new Promise<void>((...ends) => ([resolve, reject] = ends))
  const heard = actions.optimistically(write, request).catch(() => {})
  return { confirm: () => (resolve(), heard), fail: () => (reject(new Error('refused')), heard) }
}
