'use client'

import { useInsertionEffect, useRef, useState } from 'react'
import { followStages } from '../stages.js'
import type { ThunkStage } from '../types/members.js'

/**
 * Follows a thunk, or any async function, as this component calls it. `run` keeps its identity,
 * and resolves or rejects as the function does.
 *
 * @example const [save, stage] = useThunkStage(useStoreActions((actions) => actions.save))
 */
export function useThunkStage<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
): [run: (...args: Args) => Promise<Awaited<Result>>, stage: ThunkStage] {
  const [stage, setStage] = useState<ThunkStage>('idle')
  const latest = useRef(work)
  useInsertionEffect(() => void (latest.current = work))

  const [run] = useState(() => {
    const beginRun = followStages(setStage)
    async function follow(args: Args): Promise<Awaited<Result>> {
      const endRun = beginRun()
      try {
        const result = await latest.current(...args)
        endRun('completed')
        return result
      } catch (error) {
        endRun('failed')
        throw error
      }
    }
    return (...args: Args) => {
      const promise = follow(args)
      // The stage shows the failure, so a click handler may ignore the promise.
      promise.catch(() => {})
      return promise
    }
  })
  return [run, stage]
}
