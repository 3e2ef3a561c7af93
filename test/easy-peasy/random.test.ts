import fc from 'fast-check'
import { it } from 'vitest'
import { expectSame, nextTask, outcome, passThrough } from './both.js'
import { buildModel, call, programs } from './random-programs.js'

it('runs random programs as easy-peasy does', async () => {
  await fc.assert(
    fc.asyncProperty(
      programs,
      fc.constantFrom('direct', 'enhancer', 'reducerEnhancer', 'mock'),
      (program, mode) =>
        expectSame(async (ep, note) => {
          const watch = (api) => (next) => (action) => {
            note(
              action.type,
              action.payload?.type ?? action.payload,
              action.result,
              action.error,
              action.change,
            )
            const result = next(action)
            if (program.watchesState) note(api.getState())
            return result
          }
          const store = ep.createStore(buildModel(ep, program, note), {
            middleware: [watch],
            enhancers: mode === 'enhancer' ? [passThrough] : [],
            reducerEnhancer:
              mode === 'reducerEnhancer' ? (reducer) => (s, a) => reducer(s, a) : undefined,
            mockActions: mode === 'mock',
          })
          store.subscribe(() => note('notified'))
          const running = []
          for (const step of program.steps) {
            const result = outcome(() => call(store, program, step))
            if (result instanceof Promise) running.push(result.catch((error) => error))
            else note(result)
            if (step.waits) note(await Promise.all(running.splice(0)))
            if (step.looks) note(store.getState())
          }
          await Promise.all(running)
          await nextTask()
          note(
            store.getState(),
            store.getMockedActions().map(({ type }) => type),
          )
        }),
    ),
    { seed: 8, numRuns: 300 },
  )
})
