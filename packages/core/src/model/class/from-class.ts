import { DuettoError } from '../../errors.js'
import { model } from '../model.js'
import type { PluginHost, ThunkOptions } from '../types/index.js'
import { fieldsOf, membersOf, type Members, type MethodMember } from './members.js'
import { hosts, runAction, runGetter, runLive, type MethodContext } from './self.js'
import type { FromClass } from './types.js'
import { unwrap } from './write-through.js'

/** A model's methods, for members whose names are known only at run time. */
interface Chain {
  needs(block: object): Chain
  computed(block: Record<string, (state: object, deps: object) => unknown>): Chain
  actions(block: Record<string, (draft: object, ...args: unknown[]) => void>): Chain
  thunks(
    block: Record<string, (context: MethodContext, ...args: unknown[]) => unknown>,
    options: ThunkOptions,
  ): Chain
  on(pick: unknown, listener: (context: MethodContext, event: unknown) => unknown): Chain
  setup(name: string, create: (host: PluginHost) => void): Chain
}

function addMethod(chain: Chain, members: Members, key: string, member: MethodMember): Chain {
  const { method, thunk } = member
  if (!thunk) {
    return chain.actions({
      [key]: (draft, ...args) => runAction(members, key, method, draft, args),
    })
  }
  const run = (context: MethodContext, ...args: unknown[]): unknown =>
    Promise.resolve(runLive(members, method, context, args)).then(unwrap)
  return chain.thunks({ [key]: run }, thunk)
}

function addAccessors(chain: Chain, members: Members): Chain {
  for (const [key, { get, set }] of members.accessors) {
    if (get)
      chain = chain.computed({ [key]: (state, deps) => runGetter(members, get, state, deps) })
    const setterName = `set${key.charAt(0).toUpperCase()}${key.slice(1)}`
    if (!set || members.methods.has(setterName)) continue
    // With both halves it looks like a field, so it gets a field's setter.
    chain = chain.actions({
      [setterName](draft, value) {
        const next = typeof value === 'function' ? value(Reflect.get(draft, key)) : value
        runAction(members, key, set, draft, [next])
      },
    })
  }
  return chain
}

function addListeners(chain: Chain, members: Members): Chain {
  for (const [key, { method, thunk, pick }] of members.methods) {
    if (!pick) continue
    chain = chain.on(pick, (context, event) => {
      // A thunk reports its own failure, so its promise is not handed on.
      if (thunk) Reflect.get(context.actions, key)(event)
      else return runLive(members, method, context, [event])
    })
  }
  return chain
}

/**
 * Makes a model of a class. Fields are state, getters are computed, methods are actions, async
 * methods are thunks, and the constructor's argument is the input.
 *
 * @example
 * class Counter {
 *   count = 0
 *   get double() { return this.count * 2 }
 *   add(amount: number) { this.count += amount }
 * }
 * const counter = fromClass(Counter, 'counter')
 */
export const fromClass = ((Class: new (input: unknown) => object, name = Class?.name): Chain => {
  if (typeof Class !== 'function' || !Class.prototype) {
    throw new DuettoError(
      name || 'fromClass',
      'fromClass() needs a class. Pass the class itself, not an instance.',
    )
  }
  if (!name) {
    throw new DuettoError('fromClass', "The class has no name. Write fromClass(Class, 'name').")
  }
  const members = membersOf(Class, name)
  const fields = model(name, (input: unknown) => fieldsOf(new Class(input), name))
  let chain = (fields as unknown as Chain)
    .needs(members.needs)
    .setup('fromClass', (host) => void hosts.set(host.state, host))
  for (const [key, member] of members.methods) chain = addMethod(chain, members, key, member)
  return addListeners(addAccessors(chain, members), members)
}) as unknown as FromClass
