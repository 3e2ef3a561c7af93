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

/** How many of the targets survive a full collection. */
export async function countSurvivors(references: WeakRef<object>[]): Promise<number> {
  await collectGarbage()
  return references.filter((reference) => reference.deref()).length
}
