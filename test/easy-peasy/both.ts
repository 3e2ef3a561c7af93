import * as duetto from 'duetto/easy-peasy'
import * as published from 'easy-peasy'
import { expect, it, vi } from 'vitest'

export type Library = typeof duetto
type Note = (...values: unknown[]) => void
type Program = (library: Library, note: Note) => unknown

export const libraries = { duetto, 'easy-peasy': published as unknown as Library }

/** A value as it is now, with getters read and key order left out. */
export function freezeFrame(value: unknown): unknown {
  if (typeof value === 'function') return '[function]'
  if (value instanceof Error) return `[${value.message}]`
  if (Array.isArray(value)) return value.map(freezeFrame)
  if (value instanceof Date) return { date: value.getTime() }
  if (value instanceof Map || value instanceof Set) return { entries: freezeFrame([...value]) }
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, freezeFrame(part)]))
}

/** All that a program notes, and each call of `console.log` and `console.error`. */
export async function traceOf(library: Library, program: Program) {
  const trace: unknown[] = []
  const note: Note = (...values) => void trace.push(freezeFrame(values))
  const spies = (['log', 'error'] as const).map((level) =>
    vi.spyOn(console, level).mockImplementation((first) => note(level, first)),
  )
  globalThis.sessionStorage?.clear()
  globalThis.localStorage?.clear()
  try {
    await program(library, note)
  } finally {
    for (const spy of spies) spy.mockRestore()
  }
  return trace
}

/** Runs a program on both libraries, and expects it to note the same things in the same order. */
export async function expectSame(program: Program) {
  const expected = await traceOf(libraries['easy-peasy'], program)
  expect(expected).not.toEqual([])
  expect(await traceOf(duetto, program)).toStrictEqual(expected)
}

export const same = (name: string, program: Program) => it(name, () => expectSame(program))

/** A deliberate difference: what a program notes on each library. */
export function differs(name: string, program: Program, theirs: unknown[], ours: unknown[]) {
  it(name, async () => {
    expect(await traceOf(libraries['easy-peasy'], program)).toEqual(theirs)
    expect(await traceOf(duetto, program)).toEqual(ours)
  })
}

/** A middleware that notes each action. easy-peasy adds `resolvedTargets` after a start action. */
export const logger = (note: Note) => () => (next) => (action) => {
  if (action?.type?.match(/^@thunkOn.*start/)) note(action.type, action.payload.type)
  else note(action)
  return next(action)
}

export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

/** What a call returns or throws. */
export function outcome(call: () => unknown) {
  try {
    return call()
  } catch (error) {
    return error
  }
}

export const passThrough = (create) => (reducer, state) => create(reducer, state)
