import { DuettoError } from '../../errors.js'
import type { ThunkOptions } from '../types/index.js'
import type { ListenerDecorator, ThunkDecorator } from './types.js'

/** What the decorators said about a method. */
export interface Marks {
  thunk?: ThunkOptions
  pick?: (own: object, deps: object) => unknown
}

// Keyed by the method itself, the one thing that both forms of decorator are handed.
export const marks = new WeakMap<object, Marks>()

type StandardArguments = [value: unknown, context: DecoratorContext & { static?: boolean }]
type LegacyArguments = [target: object, key: string | symbol, descriptor?: PropertyDescriptor]

type Decorator = (...args: StandardArguments | LegacyArguments) => void

function decorator(name: string, mark: Marks): Decorator {
  return (...[first, second, descriptor]) => {
    const [key, method] =
      typeof second === 'object'
        ? [second.name, second.kind === 'method' && !second.static && first]
        : [second, typeof first === 'object' && descriptor?.value]
    if (typeof method !== 'function') {
      throw new DuettoError(
        `@${name}`,
        `"${String(key)}" is not an instance method. Put the decorator on one.`,
      )
    }
    marks.set(method, { ...marks.get(method), ...mark })
  }
}

/**
 * Gives an async method its thunk options, or makes a thunk of a method that returns a promise.
 * Both decorators work in the standard and in the legacy form.
 */
export const thunk = ((...args: [options?: ThunkOptions] | Parameters<Decorator>) =>
  args.length > 1
    ? decorator('thunk', { thunk: {} })(...(args as Parameters<Decorator>))
    : decorator('thunk', {
        thunk: (args[0] as ThunkOptions | undefined) ?? {},
      })) as ThunkDecorator &
  (<Args extends unknown[]>(options?: ThunkOptions<Args>) => ThunkDecorator)

/**
 * Calls a method with the event whenever one of the picked targets fires, as `.on()` does.
 * To pick from `deps`, name the class: `listener<typeof Cart>((own, deps) => deps.auth.logout)`.
 */
export const listener = ((pick: Marks['pick'], ...extra: unknown[]) => {
  if (typeof pick !== 'function' || extra.length) {
    throw new DuettoError('@listener', 'It needs its targets. Write @listener((own) => own.add).')
  }
  return decorator('listener', { pick })
}) as ListenerDecorator
