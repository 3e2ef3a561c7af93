// The part of the Redux DevTools extension's page API that is used here. Its reference is
// https://github.com/reduxjs/redux-devtools/tree/main/extension/docs/API

/** The whole history, as the monitor exports it. */
export interface LiftedState {
  readonly computedStates: readonly { readonly state: unknown }[]
  readonly currentStateIndex?: number
}

/** What a button of the monitor asks for. */
export interface Command {
  readonly type: string
  readonly status?: boolean
  readonly nextLiftedState?: LiftedState
}

export type Message =
  | { readonly type: 'DISPATCH'; readonly payload: Command; readonly state?: string }
  | { readonly type: 'ACTION'; readonly payload: string }
  | { readonly type: 'START' | 'STOP' }

export interface Connection {
  init(state: unknown): void
  /** With `null` for the action, `state` is a whole history. */
  send(action: object | null, state: unknown): void
  subscribe(listener: (message: Message) => void): (() => void) | undefined
  unsubscribe?(): void
  error?(message: string): void
}

interface Extension {
  connect(options: object): Connection
}

type Global = { __REDUX_DEVTOOLS_EXTENSION__?: Extension; window?: Global }

/** Connects to the extension, if it is installed. */
export function connect(name: string): Connection | undefined {
  const global = globalThis as Global
  const extension = (global.window ?? global).__REDUX_DEVTOOLS_EXTENSION__
  return extension?.connect({
    name,
    // A store that stops and starts again takes its own place in the list.
    instanceId: name,
    // Skipping and reordering need a reducer, so their buttons are left out.
    features: { pause: true, export: true, import: 'custom', jump: true, dispatch: true },
  })
}
