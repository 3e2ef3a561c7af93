import type { Plan } from 'duetto/adapter'
import { afterRender } from '../compat.js'

const warned = new WeakMap<Plan, Set<string>>()

function warnOnce(plan: Plan, message: string): void {
  const seen = warned.get(plan) ?? new Set()
  if (!seen.has(message)) console.warn(`[${plan.name}] ${message}`)
  warned.set(plan, seen.add(message))
}

/** Warns that `stage` read a changing field where Solid does not track it. */
export function warnDestructured(plan: Plan, stage: string, field: string): void {
  warnOnce(
    plan,
    `"${field}" changes, but ${stage} runs once and has read it outside JSX, a memo or an effect. Don't destructure it: write ${stage}((args) => … args.${field} …).`,
  )
}

/** Warns that `.use(field)` returned a value that has since changed. */
export function warnUsed(plan: Plan, field: string): void {
  warnOnce(
    plan,
    `"${field}" has changed, but .use('${field}') gave its first value. Write const args = ${plan.name}.use(), and read args.${field} where it is needed.`,
  )
}

/** For a field that seldom changes, a read is a mistake only once it has. */
export function onceChanged(read: () => unknown, warn: () => void): void {
  let first: [unknown] | undefined
  afterRender(read, (value) => Object.is((first ??= [value])[0], value) || warn())
}
