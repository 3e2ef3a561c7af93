type Keyed = ReadonlyMap<unknown, unknown>

/** The keys that a side inserted or moved, each with the base index that it now follows. */
type Placed = Map<unknown, number>

/**
 * Orders the keys of three versions, with both sides' inserts and moves. Removed keys are listed too.
 * @param clash Hears of each key that the sides moved to different places.
 */
export function mergeOrder(
  base: Keyed,
  ours: Keyed,
  theirs: Keyed,
  oursWin: boolean,
  clash: (key: unknown) => void,
): unknown[] {
  const indexes = new Map(Array.from(base.keys(), (key, index) => [key, index]))
  const [our, their] = [placedBy(ours, indexes), placedBy(theirs, indexes)]
  for (const [key, place] of our) {
    if ((their.get(key) ?? place) === place) continue
    if (base.has(key)) clash(key)
    ;(oursWin ? their : our).delete(key)
  }

  const [ourRuns, theirRuns] = [runsOf(our), runsOf(their)]
  const order = new Set<unknown>()
  weave(order, theirRuns.get(-1), ourRuns.get(-1))
  for (const [key, index] of indexes) {
    if (!our.has(key) && !their.has(key)) order.add(key)
    weave(order, theirRuns.get(index), ourRuns.get(index))
  }
  return [...order]
}

function placedBy(side: Keyed, indexes: Map<unknown, number>): Placed {
  const keys = [...side.keys()]
  const stayed = longestRise(keys.flatMap((key) => indexes.get(key) ?? []))
  const placed: Placed = new Map()
  let place = -1
  for (const key of keys) {
    const index = indexes.get(key)!
    if (stayed.has(index)) place = index
    else placed.set(key, place)
  }
  return placed
}

/** The most numbers that are in rising order already. The others count as moved. */
function longestRise(numbers: number[]): Set<number> {
  const ends: number[] = []
  const previous = new Map<number, number | undefined>()
  for (const number of numbers) {
    let high = ends.length
    // Where nothing moved, there is nothing to search.
    let low = number > ends[high - 1]! ? high : 0
    while (low < high) {
      const middle = (low + high) >> 1
      if (ends[middle]! < number) low = middle + 1
      else high = middle
    }
    previous.set(number, ends[low - 1])
    ends[low] = number
  }
  const rise = new Set<number>()
  for (let number = ends.at(-1); number !== undefined; number = previous.get(number))
    rise.add(number)
  return rise
}

function runsOf(placed: Placed): Map<number, unknown[]> {
  const runs = new Map<number, unknown[]>()
  for (const [key, place] of placed) {
    if (!runs.get(place)?.push(key)) runs.set(place, [key])
  }
  return runs
}

/** Adds two runs for one place, the first before the second, except around keys that both have. */
function weave(order: Set<unknown>, first: unknown[] = [], second: unknown[] = []): void {
  if (!first.length && !second.length) return
  const shared = new Set(second)
  let next = 0
  for (const key of first) {
    while (shared.has(key) && !order.has(key)) order.add(second[next++])
    order.add(key)
  }
  for (const key of second) order.add(key)
}
