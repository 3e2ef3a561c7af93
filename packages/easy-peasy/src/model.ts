// easy-peasy's models and stores, without React.
export {
  action,
  actionOn,
  computed,
  debug,
  effectOn,
  generic,
  persist,
  reducer,
  thunk,
  thunkOn,
  thunkStagesModel,
} from './model/helpers.js'
export { createTransform } from './persist/format.js'
export { createStore } from './store/create-store.js'
export type * from './types/index.js'
