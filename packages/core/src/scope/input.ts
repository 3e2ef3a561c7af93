import { runtimeOf } from '../store/source.js'

const warned = new WeakSet<object>()

/** For development: warns, once, if a store's owner passes another primitive `input` and no `key`. */
export function warnOfChangedInput(
  store: object,
  options: { readonly input?: unknown; readonly key?: unknown } = {},
): void {
  const runtime = runtimeOf(store)
  if (warned.has(runtime) || 'key' in options) return
  const inputs = [runtime.input, options.input]
  if (Object.is(inputs[0], inputs[1]) || inputs.some((input) => Object(input) === input)) return
  warned.add(runtime)
  console.warn(
    `[${runtime.name}] The input changed from ${inputs.map(String).join(' to ')}, but a store reads it only once. To get a fresh store for each input, pass the key option too.`,
  )
}
