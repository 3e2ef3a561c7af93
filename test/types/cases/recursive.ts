import { createStore, model } from 'duetto'
import { typeOf } from '../expect.js'

interface Folder {
  name: string
  children: Folder[]
  links: Map<string, Folder>
  next?: Folder
}
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
type Expression = number | [operator: string, left: Expression, right: Expression]

type FrozenJson = string | readonly FrozenJson[] | { readonly [key: string]: FrozenJson }

declare const initial: { root: Folder; json: Json; frozen: FrozenJson; sum: Expression }
const count = (folder: Folder): number => folder.children.reduce((n, child) => n + count(child), 1)

const { state, actions } = createStore(
  model('files', initial)
    .computed({ size: (s) => count(s.root) })
    .actions({
      adopt(s, folder: Folder) {
        s.root.children[0]?.children.push(folder)
      },
    }),
)

typeOf(state.root.children[0]!.links.get('a')!.next!.children[0]!.name).is<string>()
actions.adopt(state.root.children[0]!)
actions.setJson(state.json)
actions.setFrozen(state.frozen)
actions.setSum(state.sum)
actions.setJson({ a: [1, { b: null }] })
// @ts-expect-error read-only all the way down
state.root.children[0]!.next!.children[0]!.name = ''
