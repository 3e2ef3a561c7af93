// A target is `{ subject, goal, measured, met }`. `measured` is absent when a cell it needs is.
// Every `ratio` is Duetto's time over the rival's.
import { digits, whole } from './format.mjs'

/** The subject of a target for all of a suite's workloads. */
export const MEAN = 'Script time, geometric mean'

const target = (subject, goal, value, describe, met) =>
  Number.isFinite(value) ? { subject, goal, measured: describe(value), met } : { subject, goal }

const asTime = (ratio) => (ratio < 1 ? `${digits(1 / ratio)}× faster` : `${digits(ratio)}× as long`)

export const fasterThan = (subject, factor, rival, ratio) =>
  target(subject, `${factor}× faster than ${rival}`, ratio, asTime, 1 / ratio >= factor)

export function within(subject, factor, rival, ratio) {
  const goal = factor === 1 ? `no slower than ${rival}` : `within ${factor}× of ${rival}`
  return target(subject, goal, ratio, asTime, ratio <= factor)
}

export const atMost = (subject, limit, unit, value) =>
  target(subject, `at most ${whole(limit)} ${unit}`, value, whole, value <= limit)
