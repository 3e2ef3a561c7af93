import { checkKeys } from '../data/keys.js'
import type { Dictionary } from '../data/kinds.js'
import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Callback, Definition, Part } from '../model/definition.js'
import { initialState } from '../model/model.js'
import { viewOf } from '../state/read/view.js'
import { handlerOf } from '../state/tree/identity.js'
import { ABSENT, keysOf, type Node } from '../state/tree/node.js'
import { draftOf } from '../state/write/draft.js'
import { copyOf } from '../state/write/normalize.js'
import type { Recipe } from '../state/write/transaction.js'
import type { Dispatcher } from './dispatcher.js'
import { isRunaway } from './effects/cascade.js'
import type { Thunk } from './thunks/thunk.js'

/** A function of `actions`, which never changes, and the present logic behind it. */
export interface Member {
  readonly call: ((...args: unknown[]) => unknown) & { cancel?: () => void }
  run: (args: unknown[]) => unknown
}

/** What a plug-in's `setup` returns: see the public type `Setup`. */
export interface Extension {
  readonly computed?: Dictionary<Callback>
  readonly actions?: Dictionary<Callback>
  start?(): unknown
  received?(keys: string[]): void
  reconfigure?(create: unknown): void
}

/** One model inside a running store: the root, or a mounted one. `configure` gives it its logic. */
export class Slice {
  definition!: Definition
  readonly state: object
  readonly actions: Dictionary = {}
  readonly status: Dictionary = {}
  readonly deps: Dictionary = {}
  // These outlast a hot reload, each matched by its name.
  readonly members = new Map<string, Member>()
  readonly thunks = new Map<string, Thunk>()
  readonly mounts = new Map<string, Slice>()
  readonly extensions = new Map<string, Extension>()

  constructor(
    readonly runtime: Dispatcher,
    readonly node: Node,
    readonly path: readonly string[],
  ) {
    node.model = { computed: new Map() }
    this.state = viewOf(node).proxy
  }

  get name(): string {
    return this.definition.name
  }

  /** The dotted path of a member within the store. */
  typeOf(key: string): string {
    return this.path.length ? `${this.path.join('.')}.${key}` : key
  }

  partsOf<K extends Part['kind']>(kind: K): (Part & { kind: K })[] {
    return this.definition.parts.filter((part): part is Part & { kind: K } => part.kind === kind)
  }

  /** A fresh copy of what the model gives for its input. */
  defaults(): Dictionary {
    const input = this.path.length ? undefined : this.runtime.input
    return copyOf(this.name, initialState(this.definition, input))
  }

  act(type: string, recipe: Recipe, args: unknown[], loaded = false): void {
    if (loaded || !isRunaway(this.name, type))
      this.runtime.act({ slice: this, node: this.node, type, recipe, args, loaded })
  }

  readonly update = (recipe: Recipe, key = 'update'): void => {
    if (typeof recipe !== 'function') {
      throw new DuettoError(
        this.name,
        'update() needs a function.',
        advice('Write update(() => ({ … })).'),
      )
    }
    this.act(this.typeOf(key), recipe, [])
  }

  readonly reset = (...keys: string[]): void => this.act(this.typeOf('reset'), this.resetKeys, keys)

  private readonly resetKeys = (draft: unknown, ...keys: string[]): void => {
    // The draft may be that of a transition's copy of the store.
    const { node } = handlerOf(draft)!
    const defaults = this.defaults()
    const all = [...Object.keys(defaults), ...(keysOf(node) as string[])]
    checkKeys(this.name, (key) => `reset() was given "${key}"`, keys, all)
    for (const key of new Set(keys.length ? keys : all)) {
      draftOf(node).write(key, Object.hasOwn(defaults, key) ? defaults[key] : ABSENT)
    }
  }

  /** The model that a dotted path leads to, and the member's name there. */
  locate(type: string): [Slice, string] {
    for (const [key, slice] of this.members.has(type) ? [] : this.mounts) {
      if (type.startsWith(`${key}.`)) return slice.locate(type.slice(key.length + 1))
    }
    return [this, type]
  }

  dispatch(type: string, args: unknown[]): unknown {
    const [slice, key] = this.locate(type)
    return (slice.members.get(key) ?? slice.refuse(key)).run(args)
  }

  statusOf(type: string, key: unknown): object {
    const [{ thunks, status }, name] = this.locate(type)
    if (thunks.has(name) && name in status) return thunks.get(name)!.statusOf(key)
    throw new DuettoError(this.name, `There is no thunk "${type}".`, advice('Check the name.'))
  }

  refuse(key: string): never {
    throw new DuettoError(
      this.name,
      `There is no action or thunk "${key}".`,
      advice('Check the name.'),
    )
  }

  /** Ends the runs of all its thunks. */
  cancel(): void {
    for (const thunk of this.thunks.values()) thunk.cancel()
  }
}
