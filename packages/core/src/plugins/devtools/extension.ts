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
  | { readonly type: 'ACTION'; readonly payload: string | object }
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
  /** Opens a monitor. A stand-in that lacks it may never say that one is open. */
  open?: unknown
}

type Global = { __REDUX_DEVTOOLS_EXTENSION__?: Extension; window?: Global }

/** Connects to the extension, if it is installed. `announces` is whether it will send `START`. */
export function connect(
  name: string,
  maxAge: number,
): { connection: Connection; announces: boolean } | undefined {
  const global = globalThis as Global
  const extension = (global.window ?? global).__REDUX_DEVTOOLS_EXTENSION__
  const connection = extension?.connect({
    name,
    // A store that stops and starts again takes its own place in the list.
    instanceId: name,
    maxAge,
    // The monitor shows an action's Jump button only together with its Skip button.
    features: {
      pause: true,
      export: true,
      import: 'custom',
      jump: true,
      skip: true,
      dispatch: true,
    },
  })
  return connection && { connection, announces: !!extension!.open }
}

/** A string in either kind of quotes, a key in none, or a trailing comma. */
const LOOSE =
  /"(?:[^"\\]|\\.)*"|'((?:[^'\\]|\\.)*)'|([\p{L}_$][\p{L}\d_$]*)(?=\s*:)|,(?=\s*[}\]])/gu

/** Reads what was typed into the dispatcher: JSON, or an object literal. It is never run as code. */
export function parseTyped(text: string): unknown {
  const json = text.replace(LOOSE, (token, quoted?: string, key?: string) => {
    if (key) return `"${key}"`
    if (quoted === undefined) return token === ',' ? '' : token
    const requoted = quoted.replace(/\\.|"/g, (part) => ({ "\\'": "'", '"': '\\"' })[part] ?? part)
    return `"${requoted}"`
  })
  return JSON.parse(json)
}
