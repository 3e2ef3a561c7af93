import { isLive } from '../../state/tree/identity.js'
import { createRowKeys, toRows } from '../row-keys.js'

/**
 * Readies a selected list for a loop that tells items apart by reference. An object of the state
 * is its own item. Any other row gives way to a lasting key, under which `rows` holds it.
 */
export function keyRows(
  model: string,
  selected: unknown,
): { readonly items: readonly unknown[]; readonly rows: ReadonlyMap<unknown, unknown> } {
  const keyOf = createRowKeys()
  const rows = new Map<unknown, unknown>()
  const items = toRows(model, selected).map((row) => {
    if (isLive(row)) return row
    const key = keyOf(row)
    rows.set(key, row)
    return key
  })
  return { items, rows }
}
