import { idOf, isRows } from './merge-entries.js'

type List = readonly unknown[]

/** Three versions of a list of rows, in which each run of untouched rows is cut to its first. */
export interface Folded {
  readonly lists: [base: List, ours: List, theirs: List]
  /** Puts the runs back into a merge of the short lists. */
  unfold(merged: List): List
}

/** How many rows two lists have in the same order at their start, and how many more at their end. */
export function commonEnds(a: List, b: List): [start: number, end: number] {
  const isSameRow = (i: number, j: number): boolean =>
    a[i] === b[j] || (idOf(a[i]) !== undefined && idOf(a[i]) === idOf(b[j]))
  const shorter = Math.min(a.length, b.length)
  let [start, end] = [0, 0]
  while (start < shorter && isSameRow(start, start)) start++
  while (start + end < shorter && isSameRow(a.length - 1 - end, b.length - 1 - end)) end++
  return [start, end]
}

/** Makes the cost of a merge follow the rows that changed. Gives nothing where it cannot. */
export function foldRuns(base: List, ours: List, theirs: List): Folded | undefined {
  const [inOurs, inTheirs] = [indexesIn(ours, base), indexesIn(theirs, base)]
  const isUntouched = (index: number): boolean =>
    index < base.length &&
    ours[inOurs(index)] === base[index] &&
    theirs[inTheirs(index)] === base[index]
  const runs = new Map<unknown, [start: number, end: number]>()
  for (let start = 0, end; start < base.length; start = end) {
    end = start + 1
    if (!isUntouched(start) || idOf(base[start]) === undefined) continue
    const [our, their] = [inOurs(start) - start, inTheirs(start) - start]
    while (inOurs(end) - end === our && inTheirs(end) - end === their && isUntouched(end)) end++
    if (runs.has(base[start])) return undefined
    if (end > start + 1) runs.set(base[start], [start, end])
  }
  if (!runs.size) return undefined

  const fold = (list: List, indexOf: (index: number) => number): List => {
    const parts: List[] = []
    let from = 0
    for (const [start, end] of runs.values()) {
      parts.push(list.slice(from, indexOf(start) + 1))
      from = indexOf(start) + end - start
    }
    return [...parts, list.slice(from)].flat()
  }
  const lists: Folded['lists'] = [fold(base, Number), fold(ours, inOurs), fold(theirs, inTheirs)]
  if (!lists.every(isRows)) return undefined
  return {
    lists,
    unfold(merged) {
      if (merged === lists[1]) return ours
      if (merged === lists[2]) return theirs
      const whole: unknown[] = []
      for (const row of merged) {
        const [start, end] = runs.get(row) ?? []
        if (start === undefined) whole.push(row)
        else for (let index = start; index < end!; index++) whole.push(base[index])
      }
      return whole
    },
  }
}

/** Where a side has each of the base's rows; -1 in the stretch where rows came, went or moved. */
function indexesIn(side: List, base: List): (index: number) => number {
  const [start, end] = commonEnds(base, side)
  return (index) =>
    index < start ? index : index >= base.length - end ? index + side.length - base.length : -1
}
