import { DuettoError } from '../../errors.js'
import { marks, type Marks } from './decorators.js'

export type Method = (this: object, ...args: unknown[]) => unknown

/** A method, with what its decorators and those of the methods it overrides said. */
export interface MethodMember extends Marks {
  readonly method: Method
}

/** What a class and its ancestors declare, the subclass winning. */
export interface Members {
  readonly name: string
  readonly prototype: object
  readonly needs: Record<string, unknown>
  readonly methods: Map<string, MethodMember>
  readonly accessors: Map<string, { get?: Method; set?: Method }>
}

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|(["'])(?:\\.|(?!\1).)*\1/g
// A private name cannot be reflected on. The second form is what compilers lower one to.
const PRIVATE_ACCESS = /\bthis\.#|_(classP|p)rivate(Field|Method)?(Get|Set|Add|Init)\w*\)?\(this\b/

/** Reads the prototypes of a class, refusing what cannot become part of a model. */
export function membersOf(Class: Function, name: string): Members {
  const { prototype } = Class
  const members: Members = { name, prototype, needs: {}, methods: new Map(), accessors: new Map() }
  for (const level of lineage(prototype)) {
    const source = Function.prototype.toString.call(level.constructor)
    if (PRIVATE_ACCESS.test(source.replace(COMMENT_OR_STRING, ''))) {
      throw new DuettoError(
        name,
        `The class ${level.constructor.name} has a #private member, which a store cannot reach. Drop the #, or use TypeScript's "private".`,
      )
    }
    Object.assign(members.needs, (level.constructor as { needs?: object }).needs)
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (key !== 'constructor') addMember(members, key, descriptor)
    }
    if (Object.hasOwn(level.constructor, 'thunks')) {
      addThunks(members, Reflect.get(level.constructor, 'thunks'))
    }
  }
  return members
}

/** Applies `static thunks`, which is how a class names the async methods that a compiler hides. */
function addThunks({ name, methods }: Members, listed: unknown): void {
  if (typeof listed !== 'object' || !listed) {
    throw new DuettoError(name, "static thunks must list methods. Write static thunks = ['load'].")
  }
  const entries = Array.isArray(listed) ? listed.map((key) => [key, {}]) : Object.entries(listed)
  for (const [key, options] of entries) {
    const member = methods.get(key)
    if (!member) {
      throw new DuettoError(
        name,
        `static thunks lists "${String(key)}", which is not a method. Correct the name, or remove it.`,
      )
    }
    if (typeof options !== 'object' || !options) {
      throw new DuettoError(
        name,
        `static thunks gives "${key}" no options. Write { ${key}: {} }, or ['${key}'].`,
      )
    }
    member.thunk = { ...member.thunk, ...options }
  }
}

/** A prototype and its ancestors, the oldest first. */
function lineage(prototype: object): object[] {
  const parent: object | null = Object.getPrototypeOf(prototype)
  return parent ? [...lineage(parent), prototype] : []
}

function addMember(members: Members, key: string, descriptor: PropertyDescriptor): void {
  const { name, methods, accessors } = members
  const overridden = methods.get(key)
  methods.delete(key)
  accessors.delete(key)
  if (descriptor.get || descriptor.set) accessors.set(key, descriptor)
  if (typeof descriptor.value !== 'function') return

  const method: Method & { [Symbol.toStringTag]?: string } = descriptor.value
  const kind = method[Symbol.toStringTag]
  if (kind?.includes('Generator')) {
    throw new DuettoError(name, `The method "${key}" is a generator. Make it an async method.`)
  }
  const member = { ...overridden, ...marks.get(method), method }
  if (kind === 'AsyncFunction') member.thunk ??= {}
  methods.set(key, member)
}

/** The fields of a new instance, as a model's initial state. */
export function fieldsOf(instance: object, name: string): object {
  for (const [key, value] of Object.entries(instance)) {
    if (typeof value !== 'function') continue
    throw new DuettoError(
      name,
      `The field "${key}" holds a function. An arrow function or a bound one would write to the instance instead of the store: make it a method, ${key}() {…}.`,
    )
  }
  // The instance is thrown away, so a callback that the constructor left behind must fail loudly.
  return { ...Object.freeze(instance) }
}
