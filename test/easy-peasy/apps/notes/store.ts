import { createStore, createTypedHooks } from 'easy-peasy'
import { createLogger } from 'redux-logger'
import { model, type Injections, type StoreModel } from './model.js'

export const { useStoreState, useStoreActions } = createTypedHooks<StoreModel>()

export function createNotesStore(injections: Injections, logger: Pick<Console, 'log'>) {
  const log = createLogger({
    logger,
    timestamp: false,
    colors: false,
    predicate: (_, action) => action.type,
  })
  return createStore(model, { name: 'Notes', injections, middleware: [log] })
}
