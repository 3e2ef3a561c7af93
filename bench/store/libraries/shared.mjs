export const sumOf = (rows) => rows.reduce((sum, row) => sum + row.value, 0)

export const valueOf = (rows, id) => rows.find((row) => row.id === id).value

/** The snapshot of a library that has no immutable one of its own. */
export const copyOf = (rows) => rows.map(({ id, label, value }) => ({ id, label, value }))

/** A selector on a store that tells every subscriber of every change, as `useSelector` runs one. */
export function watchSelection(subscribe, getState, select, listener) {
  let previous = select(getState())
  subscribe(() => {
    const next = select(getState())
    if (next !== previous) listener((previous = next))
  })
}
