import type { Callback } from '../../model/definition.js'

const warned = new WeakMap<Callback, Set<string>>()

/** The text from the bracket at `start` to its partner. */
function bracketed(source: string, start: number): string {
  let end = start
  for (let depth = 0; end === start || (depth && end < source.length); end++) {
    depth += Number('({'.includes(source[end]!)) - Number(')}'.includes(source[end]!))
  }
  return source.slice(start, end)
}

/**
 * Whether a thunk calls `name` to clean up. Nothing at run time tells that from a late answer,
 * so this reads the source: the call is in a `finally`, or in a `catch` and nowhere else that an
 * answer could reach.
 */
function cleansUpWith(source: string, name: string): boolean {
  const calls = (text: string): boolean =>
    text.match(/[\w$]+(?=\s*\()/g)?.includes(name as never) ?? false
  let rest = source.slice(Math.max(0, source.search(/\b(try|await|then)\b/)))
  let caught = false
  for (const found of source.matchAll(
    /\.(catch|finally)\s*\(|\b(catch|finally)\s*(\(.*?\)\s*)?\{/g,
  )) {
    const block = bracketed(source, found.index + found[0].length - 1)
    if (!calls(block)) continue
    if ((found[1] ?? found[2]) === 'finally') return true
    caught = true
    rest = rest.replace(block, '')
  }
  return caught && !calls(rest)
}

/** For development: warns, once, of a clean-up that a cancelled run could not write. */
export function warnOfDroppedWrite(
  model: string,
  type: string,
  body: Callback,
  name: string,
): void {
  const seen = warned.get(body) ?? new Set()
  if (seen.has(name)) return
  warned.set(body, seen.add(name))
  if (!cleansUpWith(String(body), name)) return
  console.warn(
    `[${model}] "${type}" was cancelled, so the ${name}() in its catch or finally was dropped. If it must land, move it to ctx.onEnd(() => …).`,
  )
}
