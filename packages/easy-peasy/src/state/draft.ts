import { isLive } from 'duetto/adapter'
import { setOwn } from '../../../core/src/data/copy.js'
import {
  ARRAY,
  MAP,
  OBJECT,
  SET,
  isObject,
  kindOf,
  type Dictionary,
  type Kind,
} from '../../../core/src/data/kinds.js'
import { SNAPSHOT } from '../../../core/src/data/stand-in.js'
import type { Slice } from '../model/blueprint.js'
import {
  deleteKey,
  draftKind,
  getKey,
  hasKey,
  replaceObjects,
  setKey,
  shallowCopy,
} from './containers.js'
import { DraftMap, DraftSet } from './draft-collections.js'
import { receiptOf } from './stored.js'
import { targetOf } from './targets.js'
import type { Twins } from './twins.js'

/** What the drafts of one action share. */
export interface DraftOwner {
  readonly twins: Twins | undefined
  /** Hears of an object that the action is given as it is, and so can change unseen. */
  noteUndrafted(value: object): void
  /** Counts a write, or throws if the action is over. */
  allowWrite(): void
  /** A draft as plain data, with the writes so far. */
  snapshot(draft: object): unknown
  /** A computed value of a slice, with the writes so far. */
  computed(slice: Slice, key: string, local: object): unknown
}

const DRAFT = /* @__PURE__ */ Symbol()

/** The draft behind a container that an action was given. Any other value has none. */
export function draftOf(value: unknown, kind: Kind = draftKind(value)): Draft | undefined {
  const mayBeDraft = kind || value instanceof DraftMap || value instanceof DraftSet
  return mayBeDraft ? ((value as Dictionary)[DRAFT] as Draft | undefined) : undefined
}

/** A container as an action sees it: `base` until the first write, and then a copy. */
export class Draft implements ProxyHandler<object> {
  readonly proxy: object
  /** It holds the drafts of its children, and whatever was assigned. */
  copy: object | undefined
  /** The drafts of children, by the key at which they were first read. */
  children: Map<unknown, Draft> | undefined
  /** The keys that were written. */
  written: Set<unknown> | undefined
  /** Objects that the action put here. They are read back as they are, as in plain JavaScript. */
  assigned: Set<unknown> | undefined
  /** Keys were removed or items moved, so `written` does not tell all. */
  isRearranged = false
  /** What the draft became when the action ended. */
  result: object | undefined
  /** Once it is frozen, a proxy has to agree with its target. */
  private isFrozen = false

  constructor(
    readonly owner: DraftOwner,
    readonly base: object,
    readonly kind: Kind,
    readonly slice?: Slice,
    readonly parent?: Draft,
    readonly key?: unknown,
  ) {
    if (kind < MAP) {
      this.proxy = new Proxy(targetOf(kind === ARRAY, show), this)
    } else {
      const collection = kind === SET ? new DraftSet(this) : new DraftMap(this)
      this.proxy = Object.defineProperties(collection, {
        [DRAFT]: { value: this },
        [SNAPSHOT]: { get: () => owner.snapshot(collection) },
      })
    }
  }

  get current(): object {
    return this.copy ?? this.base
  }

  /** The copy, made at the first call. */
  edit(): object {
    if (this.copy) return this.copy
    const copy = (this.copy = shallowCopy(this.base, this.kind))
    if (this.kind === SET) replaceObjects(copy, SET, (it) => this.children?.get(it)?.proxy ?? it)
    else for (const [key, child] of this.children ?? []) setKey(copy, this.kind, key, child.proxy)
    return copy
  }

  /** The copy, for a change that is more than a write to one key. */
  rearrange(...added: unknown[]): object {
    this.owner.allowWrite()
    this.isRearranged = true
    for (const value of added) if (isObject(value)) (this.assigned ??= new Set()).add(value)
    return this.edit()
  }

  /** The draft of a value that this container holds or held, if it needs one. */
  open(value: unknown, key: unknown): unknown {
    const kind = draftKind(value)
    if (draftOf(value, kind)) return value
    if (!kind) {
      if (isObject(value)) this.owner.noteUndrafted(value)
      return value
    }
    if (this.assigned?.has(value) && !isLive(value) && !Object.isFrozen(value)) return value
    const known = this.children?.get(key)
    if (known && known.base === value && (!this.copy || this.kind === SET)) return known.proxy
    const slice = this.slice?.children.get(key as string)
    const child = new Draft(this.owner, value as object, kind, slice, this, key)
    ;(this.children ??= new Map()).set(key, child)
    return child.proxy
  }

  read(key: unknown): unknown {
    const value = getKey(this.current, this.kind, key)
    const shown = this.open(value, key)
    if (this.copy && shown !== value && !this.result) setKey(this.copy, this.kind, key, shown)
    return shown
  }

  write(key: unknown, value: unknown): void {
    this.owner.allowWrite()
    const copy = this.edit()
    this.isRearranged ||= key === 'length' && Array.isArray(copy) && value !== copy.length
    setKey(copy, this.kind, key, value)
    ;(this.written ??= new Set()).add(key)
    if (isObject(value)) (this.assigned ??= new Set()).add(value)
  }

  remove(key: unknown): boolean {
    const had = hasKey(this.current, this.kind, key)
    if (had) deleteKey(this.rearrange(), this.kind, key)
    return had
  }

  private isComputed(key: string | symbol): key is string {
    return !!this.slice?.computeds.has(key as string)
  }

  get(target: object, key: string | symbol): unknown {
    if (key === DRAFT) return this
    if (key === SNAPSHOT) return this.owner.snapshot(this.proxy)
    if (this.isFrozen) return Reflect.get(target, key, this.proxy)
    if (this.isComputed(key)) return this.owner.computed(this.slice!, key, this.proxy)
    if (Object.hasOwn(this.current, key)) return this.read(key)
    if (this.kind === ARRAY && Object.hasOwn(arrayMethods, key)) return arrayMethods[key]
    return Reflect.get(this.current, key, this.proxy)
  }

  set(_target: object, key: string | symbol, value: unknown): boolean {
    if (this.isFrozen) return false
    // easy-peasy ignores a write to a computed value.
    if (this.isComputed(key)) return true
    const setter = this.kind === OBJECT && !kindOf(this.base) && setterOf(this.base, key)
    if (setter) setter.call(this.proxy, value)
    else this.write(key, value)
    return true
  }

  defineProperty(target: object, key: string | symbol, property: PropertyDescriptor): boolean {
    if (this.isFrozen) return Reflect.defineProperty(target, key, property)
    return this.set(target, key, property.value)
  }

  deleteProperty(_target: object, key: string | symbol): boolean {
    if (!this.isFrozen) this.remove(key)
    return !this.isFrozen
  }

  has(_target: object, key: string | symbol): boolean {
    return key in this.current || this.isComputed(key)
  }

  ownKeys(target: object): (string | symbol)[] {
    if (this.isFrozen) return Reflect.ownKeys(target)
    const keys = Reflect.ownKeys(this.current)
    return this.slice ? [...new Set([...keys, ...this.slice.computeds.keys()])] : keys
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (this.isFrozen) return Object.getOwnPropertyDescriptor(target, key)
    const own = Object.getOwnPropertyDescriptor(this.current, key)
    if (!own && !this.isComputed(key)) return undefined
    if (this.kind === ARRAY && key === 'length') return { ...own, writable: true }
    return {
      get: () => this.get(target, key),
      set: (value) => this.set(target, key, value),
      enumerable: own?.enumerable ?? true,
      configurable: true,
    }
  }

  /** immer's `produce` freezes all that it returns. That holds for this draft, not for the state. */
  preventExtensions(target: object): boolean {
    if (this.isFrozen) return true
    for (const key of Object.getOwnPropertySymbols(target)) Reflect.deleteProperty(target, key)
    for (const key of this.ownKeys(target)) setOwn(target, key, this.get(target, key))
    Object.setPrototypeOf(target, this.getPrototypeOf())
    return (this.isFrozen = Reflect.preventExtensions(target))
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.base)
  }
}

function show(this: object): unknown {
  return (this as Dictionary)[SNAPSHOT]
}

function setterOf(instance: object | null, key: PropertyKey): PropertyDescriptor['set'] {
  if (!instance) return undefined
  const found = Object.getOwnPropertyDescriptor(instance, key)
  if (!found) return setterOf(Object.getPrototypeOf(instance), key)
  return found.set
}

function splice(list: unknown[], ...args: [number, number, ...unknown[]]): unknown[] {
  const draft = draftOf(list)!
  const removed = (draft.rearrange(...args.slice(2)) as unknown[]).splice(...args)
  return removed.map((item) => draft.open(item, item))
}

function baseOf(value: unknown): unknown {
  return receiptOf(value) ? value : (draftOf(value)?.base ?? value)
}

/** An item is found by its draft, or by the object that `getState()` or a native hook gave for it. */
function search(method: 'includes' | 'indexOf' | 'lastIndexOf'): unknown {
  return function (this: unknown[], item: unknown, ...from: [number?]) {
    const { current, copy, owner } = draftOf(this)!
    if (!isObject(item)) return (current as unknown[])[method](item, ...from)
    const toState = (value: unknown): unknown => {
      const base = baseOf(value)
      return (!receiptOf(base) && kindOf(base) && owner.twins?.stateFor(base as object)) || base
    }
    const items = copy ? (copy as unknown[]).map(toState) : (current as unknown[])
    return items[method](toState(item), ...from)
  }
}

/** Methods that would otherwise make a draft of each item that they pass. */
const arrayMethods: Dictionary = {
  splice(this: unknown[], ...args: [number, number]) {
    return splice(this, ...args)
  },
  shift(this: unknown[]) {
    return splice(this, 0, 1)[0]
  },
  unshift(this: unknown[], ...items: unknown[]) {
    splice(this, 0, 0, ...items)
    return this.length
  },
  includes: /* @__PURE__ */ search('includes'),
  indexOf: /* @__PURE__ */ search('indexOf'),
  lastIndexOf: /* @__PURE__ */ search('lastIndexOf'),
}
