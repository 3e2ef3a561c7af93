import { DuettoError } from '../../errors.js'
import { handlerOf } from '../../state/tree/identity.js'
import { draftOf } from '../../state/write/draft.js'
import { liveOf } from './live.js'

type Container = Record<PropertyKey, unknown>
type Update = (recipe: (draft: object) => void) => void

const ARRAY_MUTATOR = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/
const ARRAY_SEARCH = /^(includes|indexOf|lastIndexOf)$/
const COLLECTION_MUTATOR = /^(set|add|delete|clear)$/

/** The view behind each writable stand-in. */
const views = new WeakMap<object, object>()

/**
 * State as an async method sees it. No draft can last across an `await`, so each object gets a
 * stand-in that reads the live view and turns every write into an action of its own.
 */
export class WriteThrough {
  private readonly standIns = new WeakMap<object, object>()
  /** Where each view was last seen, which saves searching for it. */
  private readonly paths = new WeakMap<object, unknown[]>()

  constructor(
    private readonly model: string,
    private readonly state: object,
    private readonly update: Update,
  ) {}

  /** Exchanges the state objects in a value for their stand-ins. */
  wrap(value: unknown): unknown {
    return exchange(value, (each) => (views.has(each) ? each : this.standIn(each)))
  }

  private standIn(value: unknown, path?: unknown[]): object | undefined {
    const view = liveOf(value)
    if (!view) return undefined
    if (path) this.paths.set(view, path)
    if (!this.standIns.has(view)) {
      const standIn = new Proxy(view as Container, {
        get: (target, key) => this.read(target, key),
        set: (target, key, next) => (this.write(target, (it) => (it[key] = unwrap(next))), true),
        deleteProperty: (target, key) => (this.write(target, (it) => delete it[key]), true),
      })
      this.standIns.set(view, standIn)
      views.set(standIn, view)
    }
    return this.standIns.get(view)
  }

  private child(parent: object, key: unknown, value: unknown): unknown {
    if (typeof value !== 'object') return value
    return this.standIn(value, [...(this.paths.get(parent) ?? []), key]) ?? value
  }

  private read(view: Container, key: string | symbol): unknown {
    const value = view[key]
    const isArray = Array.isArray(view)
    const isCollection = view instanceof Map || view instanceof Set
    if (typeof value !== 'function' || key === 'constructor' || Object.hasOwn(view, key)) {
      return this.child(view, key, value)
    }
    const name = String(key)
    if (isArray ? ARRAY_MUTATOR.test(name) : isCollection && COLLECTION_MUTATOR.test(name)) {
      return (...args: unknown[]) => this.wrap(this.write(view, (it) => call(it, key, args)))
    }
    // A native array method reads through the stand-in, and so hands out stand-ins.
    if (isArray && !ARRAY_SEARCH.test(name)) return Reflect.get(Array.prototype, key)
    if (!isArray && !isCollection) return value
    return (...args: unknown[]) => {
      if (!(view instanceof Map) || key === 'has') return call(view, key, args)
      if (key === 'get') return this.child(view, unwrap(args[0]), call(view, key, args))
      const entries = Array.from(view, ([at, item]) => [at, this.child(view, at, item)] as const)
      return call(new Map(entries), key, args)
    }
  }

  private write(view: object, change: (draft: Container) => unknown): unknown {
    let result: unknown
    let path: unknown[] | undefined
    this.update((root) => {
      // In a pending transition's copy of the store, the object may be in another place.
      const copies = handlerOf(root)!.node.tree.copies
      if (copies) return void change(draftOf(copies.get(handlerOf(view)!.node)!).proxy as Container)
      // A replay on loaded state goes by name. A position might now be another row's.
      if (!path || path.some((key) => typeof key !== 'string' || /^\d+$/.test(key))) {
        path = this.pathOf(view)
      }
      result = change(follow(root, path) as Container)
    })
    return result
  }

  private pathOf(view: object): unknown[] {
    const known = this.paths.get(view) ?? []
    const path = liveOf(follow(this.state, known)) === view ? known : search(this.state, view)
    if (!path) {
      throw new DuettoError(
        this.model,
        'An async method wrote to an object that is not in its state, or no longer is. Look it up again after each await.',
      )
    }
    this.paths.set(view, path)
    return path
  }
}

/** Makes `standIn` count as `view` when it is passed on. */
export function standsFor(standIn: object, view: object): void {
  views.set(standIn, view)
}

/** Exchanges the stand-ins in a value for their views, which the store knows. */
export function unwrap(value: unknown): unknown {
  return exchange(value, (each) => views.get(each) ?? (liveOf(each) && each))
}

/** Replaces objects at any depth of plain data, copying only the containers that change. */
function exchange(
  value: unknown,
  replace: (each: object) => object | undefined,
  seen = new Map<unknown, unknown>(),
): unknown {
  if (typeof value !== 'object' || !value) return value
  const known = replace(value) ?? seen.get(value)
  if (known) return known
  seen.set(value, value)
  const before = entriesOf(value)
  const after = before.map(([key, item]) => [key, exchange(item, replace, seen)] as const)
  if (after.every(([, item], index) => Object.is(item, before[index]![1]))) return value
  const copy = Array.isArray(value)
    ? after.map(([, item]) => item)
    : value instanceof Map
      ? new Map(after)
      : Object.fromEntries(after)
  seen.set(value, copy)
  return copy
}

function entriesOf(value: object): [unknown, unknown][] {
  if (Array.isArray(value) || value instanceof Map) return [...value.entries()]
  return Object.getPrototypeOf(value) === Object.prototype ? Object.entries(value) : []
}

function call(target: object, key: PropertyKey, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(target, key), target, args.map(unwrap))
}

function follow(root: unknown, path: unknown[]): unknown {
  return path.reduce(
    (at, key) => (at instanceof Map ? at.get(key) : (at as Container | undefined)?.[key as string]),
    root,
  )
}

/** The path to a view that has moved. */
function search(from: object, view: object): unknown[] | undefined {
  if (from === view) return []
  for (const [key, child] of entriesOf(from)) {
    const rest = liveOf(child) && search(child as object, view)
    if (rest) return [key, ...rest]
  }
  return undefined
}
