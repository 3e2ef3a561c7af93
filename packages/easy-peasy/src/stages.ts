import type { ThunkStage } from './types/members.js'

export type EndRun = (outcome: 'completed' | 'failed') => void

/**
 * Reports the stage of a function whose runs may overlap: busy while any is under way, and then
 * the outcome of the one that started last. Call the result when a run begins.
 */
export function followStages(report: (stage: ThunkStage) => void): () => EndRun {
  let running = 0
  let newest = 0
  let outcome: ThunkStage = 'idle'
  return () => {
    const run = ++newest
    if (running++ === 0) report('busy')
    return (result) => {
      if (run === newest) outcome = result
      if (--running === 0) report(outcome)
    }
  }
}
