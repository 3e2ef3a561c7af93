import { isData } from '../../../data/records.js'

/**
 * Which saves a state includes: a version vector. It is what tells a row that another writer
 * removed from one that the other writer never saw.
 */
export interface Stamp {
  /** For each writer, the time of its latest save that is included. */
  readonly writers: Readonly<Record<string, number>>
  /** Every save up to this time counts as included, so that old writers can be forgotten. */
  readonly floor: number
}

export function isStamp(value: unknown): value is Stamp {
  if (!isData(value) || !isData(value.writers)) return false
  return [value.floor, ...Object.values(value.writers)].every(Number.isSafeInteger)
}

/** The time of the latest save in a stamp. */
export function timeOf({ writers, floor }: Stamp): number {
  return Math.max(floor, ...Object.values(writers))
}

/** Whether `outer` includes every save of `inner`. */
export function covers(outer: Stamp, inner: Stamp, floor: number = outer.floor): boolean {
  for (const writer in inner.writers) {
    const time = inner.writers[writer]!
    if (time > floor && !(time <= outer.writers[writer]!)) return false
  }
  return true
}

/** The saves that either includes. */
export function union(a: Stamp, b: Stamp): Stamp {
  const later = Object.entries(b.writers).filter(([writer, time]) => !(a.writers[writer]! > time))
  return {
    writers: { ...a.writers, ...Object.fromEntries(later) },
    floor: Math.max(a.floor, b.floor),
  }
}

/** The saves that both name. */
export function intersection(a: Stamp, b: Stamp): Stamp {
  const shared = Object.entries(a.writers).flatMap(([writer, time]) =>
    b.writers[writer] ? [[writer, Math.min(time, b.writers[writer])]] : [],
  )
  return { writers: Object.fromEntries(shared), floor: Math.min(a.floor, b.floor) }
}

/** Keeps a stamp short, although each visit to a page is a new writer. */
export function trim(stamp: Stamp): Stamp {
  const longAgo = timeOf(stamp) - 60_000
  const writers = Object.entries(stamp.writers).sort(([, a], [, b]) => b - a)
  const cut = writers.findIndex(([, time], rank) => rank >= (time < longAgo ? 8 : 64))
  if (cut < 0) return stamp
  const floor = Math.max(stamp.floor, writers[cut]![1])
  return { writers: Object.fromEntries(writers.slice(0, cut)), floor }
}
