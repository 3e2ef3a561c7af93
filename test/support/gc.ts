import { setTimeout as sleep } from 'node:timers/promises'

/** Collects all garbage. It yields between rounds, as a `WeakRef` holds on until its job ends. */
export async function collectGarbage(): Promise<void> {
  if (!globalThis.gc) throw new Error('Heap tests need Node to run with --expose-gc.')
  for (let round = 0; round < 3; round++) {
    await sleep(0)
    globalThis.gc()
  }
}

/** The bytes of heap still in use after a full collection. */
export async function retainedBytes(): Promise<number> {
  await collectGarbage()
  return process.memoryUsage().heapUsed
}

/**
 * How many of the targets survive a full collection. It tries again while any do, because V8's
 * compiler holds on to a closure for as long as it works on it in the background.
 */
export async function countSurvivors(references: WeakRef<object>[]): Promise<number> {
  for (let attempt = 1; ; attempt++) {
    await collectGarbage()
    const survivors = references.filter((reference) => reference.deref()).length
    if (survivors === 0 || attempt === 5) return survivors
    await sleep(100 * attempt)
  }
}
