import { checkKeys as checkListed } from '../data/keys.js'
import type { Host } from './host.js'

/** Names the misspelt keys in a plug-in's options, such as `pick`. */
export function checkKeys(
  host: Host,
  plugin: string,
  options: Record<string, readonly string[] | undefined>,
): void {
  const keys = Object.keys(host.snapshot())
  for (const [option, listed = []] of Object.entries(options)) {
    checkListed(host.name, (key) => `${plugin}() has "${key}" in ${option}`, listed, keys)
  }
}
