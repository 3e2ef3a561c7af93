import { isData, type Data } from '../../../core/src/data/records.js'
import type { AnyAction, ThunkStage } from '../types/members.js'
import type { PersistConfig } from '../types/persist.js'

/** The second argument of `action` and `actionOn`. */
export interface ActionConfig {
  /** Overrides the store's `disableImmer`: `false` hands the action plain state. */
  immer?: boolean
}

export type Resolver = (local: unknown, root: unknown) => unknown
type ActionHandler = (state: unknown, payload: unknown) => unknown
type ThunkHandler = (actions: unknown, payload: unknown, helpers: object) => unknown

/** What each helper records. Plain objects, so that models survive being spread or merged. */
export interface Definitions {
  action: { handler: ActionHandler; config: ActionConfig | undefined }
  actionOn: { targets: Resolver; handler: ActionHandler; config: ActionConfig | undefined }
  thunk: { handler: ThunkHandler }
  thunkOn: { targets: Resolver; handler: ThunkHandler }
  effectOn: { resolvers: readonly Resolver[]; handler: ThunkHandler }
  computed: { resolvers?: readonly Resolver[]; compute: (...inputs: unknown[]) => unknown }
  reducer: { reduce: (state: unknown, action: AnyAction) => unknown }
  persist: { config: PersistConfig<Data> }
  thunkStages: { initial: Record<string, ThunkStage> }
}

export type Kind = keyof Definitions

export type Definition<Kinds extends Kind = Kind> = {
  [Each in Kinds]: { '~kind': Each } & Definitions[Each]
}[Kinds]

/** Records a helper's arguments. The public member types exist only for the compiler. */
export function define<Member>(kind: Kind, parts: Record<string, unknown>): Member {
  return { '~kind': kind, type: kind, ...parts } as Member
}

export function isDefinition(value: unknown): value is Definition {
  return isData(value) && '~kind' in value
}
