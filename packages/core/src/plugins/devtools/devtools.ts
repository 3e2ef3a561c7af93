import { isData, type Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Plugin } from '../../model/types/index.js'
import { restore, type Host } from '../host.js'
import { Codec } from './codec.js'
import { connect, type Command, type Connection, type Message } from './extension.js'

/** The options of `devtools`. */
export interface DevtoolsOptions {
  /** The name in the extension's list. The default is the model's. */
  name?: string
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

  constructor(
    private readonly host: Host,
    private readonly connection: Connection,
  ) {
    this.prefix = host.path.map((key) => `${key}.`).join('')
    this.shown = host.snapshot()
  }

  /** Makes the present state the start of the history. */
  restart(): void {
    this.connection.init(this.codec.encode(this.host.snapshot()))
  }

  /** Logs what belongs to this model or has changed its state. */
  log(type: string, args: readonly unknown[], loaded = false): void {
    if (this.paused) return
    const previous = this.shown
    this.shown = this.host.snapshot()
    if (this.travelling && loaded) return
    if (this.shown === previous && !type.startsWith(this.prefix)) return
    const { codec } = this
    this.connection.send({ type, args: codec.encode(args) }, codec.encode(this.shown))
  }

  receive(message: Message): void {
    try {
      if (message.type === 'DISPATCH') this.obey(message.payload, message.state)
      if (message.type === 'ACTION') this.dispatch(message.payload)
    } catch (cause) {
      const error = new DuettoError(
        this.host.name,
        `A request from DevTools was refused (${String(cause)}). Send a state that the model accepts, or an action as JSON: { "type": "add", "args": [1] }.`,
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

  /** The dispatcher's text is read as JSON, never run as code. */
  private dispatch(text: string): void {
    const { type, args = [] } = this.codec.decode(JSON.parse(text)) as Data
    if (typeof type !== 'string' || !Array.isArray(args)) throw new Error('it is no action')
    const store = this.host.store as unknown as {
      dispatch(type: string, ...args: unknown[]): unknown
    }
    store.dispatch(type.startsWith(this.prefix) ? type : this.prefix + type, ...args)
  }
}

function start(host: Host, wanted = host.name): (() => void) | undefined {
  const name = freeName(wanted)
  const connection = connect(name)
  if (!connection) return undefined
  const monitor = new Monitor(host, connection)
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
export function devtools({ name }: DevtoolsOptions = {}): Plugin {
  return plugin().setup('devtools', (host) => ({ start: () => start(host as Host, name) }))
}
