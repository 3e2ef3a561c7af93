import { DEV, advice } from '../dev.js'
import { DuettoError } from '../errors.js'

/**
 * Refuses a listed key that is a slip of the pen for one that the state has. Any other key that the
 * state lacks may be an optional one, so it only gets a warning.
 * @param describe Says who was given a key, as in `reset() was given "k"`.
 */
export function checkKeys(
  model: string,
  describe: (key: string) => string,
  listed: readonly string[],
  keys: readonly string[],
): void {
  for (const key of listed.filter((each) => !keys.includes(each))) {
    const meant = keys.find((each) => !listed.includes(each) && isSlip(key, each))
    const problem = `${describe(key)}, but the state has no such key.`
    if (meant) {
      throw new DuettoError(
        model,
        `${problem} Write "${meant}".`,
        advice('If it is meant, give it an initial value.'),
      )
    }
    if (DEV && process.env.NODE_ENV !== 'production') {
      console.warn(`[${model}] ${problem} If it is optional, start it as undefined.`)
    }
  }
}

/** Whether two names differ only in case and separators, and in one letter or a swap of two. */
function isSlip(typed: string, name: string): boolean {
  const [a, b] = [typed, name].map((text) => [...String(text).toLowerCase().replace(/[-_ ]/g, '')])
  while (a!.length && a![0] === b![0]) for (const rest of [a, b]) rest!.shift()
  while (a!.length && a!.at(-1) === b!.at(-1)) for (const rest of [a, b]) rest!.pop()
  const differing = Math.max(a!.length, b!.length)
  const isSwap = differing === 2 && `${a}` === `${b!.reverse()}`
  return (differing < 2 || isSwap) && differing < name.length - 1
}
