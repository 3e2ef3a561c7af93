import { DEV } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Host } from './host.js'

/**
 * Refuses a key in an option such as `pick` that is a slip of the pen. Any other key that the state
 * lacks may be an optional one.
 */
export function checkKeys(
  host: Host,
  plugin: string,
  options: Record<string, readonly string[] | undefined>,
): void {
  const keys = Object.keys(host.snapshot())
  for (const [option, listed = []] of Object.entries(options)) {
    for (const key of listed.filter((each) => !keys.includes(each))) {
      const meant = keys.find((each) => !listed.includes(each) && isSlip(key, each))
      const problem = `${plugin}() has "${key}" in ${option}, but the state has no such key.`
      if (meant) {
        throw new DuettoError(
          host.name,
          `${problem} Write "${meant}", or give it an initial value.`,
        )
      }
      if (DEV && process.env.NODE_ENV !== 'production') {
        console.warn(`[${host.name}] ${problem} If it is optional, start it as undefined.`)
      }
    }
  }
}

/** Whether two names differ only in case and separators, and in a letter or two at one place. */
function isSlip(typed: string, name: string): boolean {
  const [a, b] = [typed, name].map((text) => [...`${text}`.toLowerCase().replace(/[-_ ]/g, '')])
  while (a!.length && a![0] === b![0]) for (const rest of [a, b]) rest!.shift()
  while (a!.length && a!.at(-1) === b!.at(-1)) for (const rest of [a, b]) rest!.pop()
  const differing = Math.max(a!.length, b!.length)
  return differing <= 2 && differing < name.length - 1
}
