import { copyData } from '../../data/copy.js'
import { isData, type Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Plugin } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import type { Host } from '../host.js'
import { restore } from '../replay/restore.js'
import { Codec } from './codec.js'
import { connect, parseTyped, type Command, type Connection, type Message } from './extension.js'

/** The options of `devtools`. */
export interface DevtoolsOptions {
  /** The name in the extension's list. The default is the model's. */
  name?: string
  /** How many entries the log keeps. The default is 50. */
  maxAge?: number
}

/** A line of the log, not yet encoded. */
interface Entry {
  readonly type: string
  readonly args: unknown
  readonly state: Data
}

/** The names of the instances that are connected now. */
const taken = /* @__PURE__ */ new Set<string>()

function freeName(wanted: string): string {
  let name = wanted
  for (let count = 2; taken.has(name); count++) name = `${wanted} (${count})`
  return name
}

/** One model's instance in the extension, from the store's start to its stop. */
class Monitor {
  private readonly codec = new Codec()
  /** What the types of this model's actions begin with. */
  private readonly prefix: string
  private shown: Data
  private paused = false
  private travelling = false
  /** What was logged while no monitor was open. Snapshots share their parts, so it is cheap. */
  private unsent: Entry[] = []

  constructor(
    private readonly host: Host,
    private readonly connection: Connection,
    private readonly maxAge: number,
    private watched: boolean,
  ) {
    this.prefix = host.path.map((key) => `${key}.`).join('')
    this.shown = host.snapshot()
  }

  /** Makes the present state the start of the history. */
  restart(): void {
    this.unsent = []
    this.shown = this.host.snapshot()
    this.connection.init(this.codec.encode(this.shown))
  }

  /** Logs what belongs to this model or has changed its state. */
  log(type: string, args: readonly unknown[], loaded = false): void {
    if (this.paused) return
    const previous = this.shown
    this.shown = this.host.snapshot()
    if (this.travelling && loaded) return
    // A load that brought nothing, as at the start, is no entry.
    if (this.shown === previous && (loaded || !type.startsWith(this.prefix))) return
    this.unsent.push({ type, args: snapshotOf(copyData(args)), state: this.shown })
    if (this.watched) this.send()
    else if (this.unsent.length > this.maxAge) this.unsent.shift()
  }

  private send(): void {
    const { codec, connection } = this
    for (const { type, args, state } of this.unsent.splice(0)) {
      connection.send({ type, args: codec.encode(args) }, codec.encode(state))
    }
  }

  receive(message: Message): void {
    try {
      // Any request shows that a monitor is open.
      if (/^(START|STOP|DISPATCH|ACTION)$/.test(message.type))
        this.watched = message.type !== 'STOP'
      if (this.watched) this.send()
      if (message.type === 'DISPATCH') this.obey(message.payload, message.state)
      if (message.type === 'ACTION') this.dispatch(message.payload)
    } catch (cause) {
      const error = new DuettoError(
        this.host.name,
        `A request from DevTools was refused (${String(cause)}). Send a state that the model accepts, or an action as JSON: { "type": "add", "payload": 1 }.`,
        { cause },
      )
      this.connection.error?.(error.message)
      this.host.report(error, 'devtools')
    }
  }

  private obey({ type, status, nextLiftedState: history }: Command, text?: string): void {
    const { host, codec } = this
    if (type === 'JUMP_TO_STATE' || type === 'JUMP_TO_ACTION' || type === 'ROLLBACK') {
      this.travel(codec.decode(JSON.parse(text!)))
    }
    if (type === 'TOGGLE_ACTION') throw new Error('an action cannot be skipped: jump to before it')
    if (type === 'RESET') this.travel(host.defaults())
    if (type === 'RESET' || type === 'ROLLBACK' || type === 'COMMIT') this.restart()
    if (type === 'PAUSE_RECORDING') this.paused = status ?? !this.paused
    if (type === 'IMPORT_STATE') {
      const entry = history?.computedStates?.at(history.currentStateIndex ?? -1)
      if (!entry) throw new Error('the file holds no history')
      this.travel(codec.decode(entry.state))
      this.connection.send(null, history)
    }
  }

  private travel(state: unknown): void {
    if (!isData(state)) throw new Error('the state is not an object')
    const present = this.host.snapshot()
    this.travelling = true
    try {
      this.host.load((draft) => restore(draft, present, state))
    } finally {
      this.travelling = false
    }
  }

  private dispatch(typed: string | object): void {
    const { host, prefix, codec } = this
    const action = codec.decode(typeof typed === 'string' ? parseTyped(typed) : typed) as Data
    const { type, args = 'payload' in action ? [action.payload] : [] } = action
    if (typeof type !== 'string' || !Array.isArray(args)) throw new Error('it is no action')
    const name = type.startsWith(prefix) ? type.slice(prefix.length) : type
    // The log shows `reset` like an action, though it is not among `actions`.
    if (name === 'reset' && !(name in host.actions)) return host.reset(...args)
    const store = host.store as unknown as { dispatch(type: string, ...args: unknown[]): unknown }
    store.dispatch(prefix + name, ...args)
  }
}

function start(host: Host, wanted: string, maxAge: number): (() => void) | undefined {
  const name = freeName(wanted)
  const { connection, announces } = connect(name, maxAge) ?? {}
  if (!connection) return undefined
  const monitor = new Monitor(host, connection, maxAge, !announces)
  monitor.restart()
  taken.add(name)
  const stops = [
    connection.subscribe((message) => monitor.receive(message)),
    host.onCommit(({ type, args, loaded }) => monitor.log(type, args, loaded)),
    host.store.observe(({ type, stage, args }) => {
      if (stage !== 'applied') monitor.log(`${type} (${stage})`, args)
    }),
  ]
  return () => {
    for (const stop of stops) stop?.()
    connection.unsubscribe?.()
    taken.delete(name)
  }
}

/**
 * Shows a model in the Redux DevTools extension, with time travel, import and export. Without the
 * extension it does nothing.
 *
 * @example
 * const cart = model('cart', { items: [] as Item[] }).with(devtools())
 */
export function devtools({ name, maxAge = 50 }: DevtoolsOptions = {}): Plugin {
  return plugin().setup('devtools', (host) => {
    if (!(maxAge >= 2)) {
      throw new DuettoError(host.name, 'devtools() needs a maxAge of at least 2, such as 50.')
    }
    return { start: () => start(host as Host, name ?? host.name, maxAge) }
  })
}
