import { batch, untracked } from '@preact/signals-core'
import type { Callback } from '../model/definition.js'
import { withoutTracking } from '../state/tracking.js'
import { react } from './chain.js'
import { createContext } from './context.js'
import { startEffect } from './effect.js'
import { resolveTargets, type Event, type Target } from './events.js'
import { Life } from './life.js'
import type { Runtime } from './runtime.js'
import { isStore, runtimeOf } from './source.js'
import type { Unit } from './unit.js'

interface Listener {
  /** The store that it listens to. */
  readonly source: Runtime
  readonly hear: (event: Event) => void
}

/** Something that runs from a store's start to its stop. */
interface Task {
  readonly unit: Unit
  /** The effect's function or the plug-in's extension, by which a hot reload knows it again. */
  readonly id: object
  readonly start: () => unknown
  stop?: unknown
}

/** Starts and stops what a store does by itself: listeners, effects and plug-ins. */
export class Lifecycle {
  private listeners: Listener[] = []
  private tasks: Task[] = []
  /** Whether the listeners on other stores are attached. Those on this one always are. */
  private connected = false
  private started = false
  private life = new Life()

  constructor(private readonly runtime: Runtime) {}

  /** Finds the needs and the listeners' targets of the store's present model. */
  wire(): void {
    const { units } = this.runtime
    const deps = units.flatMap((unit) => Object.values(unit.deps))
    this.runtime.needed = deps.filter(isStore).map(runtimeOf)
    const listeners = units.flatMap((unit) => this.listenersOf(unit))
    for (const { source, hear } of this.listeners) source.listeners.delete(hear)
    this.listeners = listeners
    this.connect(this.connected)

    // Plug-ins come first, so that effects see saved state.
    const tasks = [...units.flatMap(pluginTasks), ...units.flatMap(effectTasks)]
    const earlier = this.tasks
    this.tasks = tasks.map((task) => {
      const index = earlier.findIndex(({ unit, id }) => unit === task.unit && id === task.id)
      return index < 0 ? task : earlier.splice(index, 1)[0]!
    })
    earlier.forEach((task) => this.stopTask(task))
    if (this.started) this.start()
  }

  private listenersOf(unit: Unit): Listener[] {
    const deps = unit.depTargets()
    return unit.partsOf('listener').flatMap(({ pick, value: listener }) => {
      const targets = resolveTargets(unit.name, pick, unit.actions, deps)
      return [...new Set(targets.map(({ runtime }) => runtime))].map((source) => ({
        source,
        hear: (event: Event) => {
          const matches = ({ runtime, type, stage }: Target): boolean =>
            runtime === source && type === event.type && stage === event.stage
          if (targets.some(matches)) this.call(unit, listener, event)
        },
      }))
    })
  }

  private call(unit: Unit, listener: Callback, event: Event): void {
    const { name } = unit
    this.runtime.attempt('listener', () =>
      react(name, `${name} on ${event.type}`, () =>
        listener(createContext(unit, this.life), event),
      ),
    )
  }

  /** Attaches or detaches the listeners on other stores, which would keep this one alive. */
  connect(connected: boolean): void {
    const { runtime } = this
    this.connected = connected
    for (const { source, hear } of this.listeners) {
      if (!runtime.disposed && (connected || source === runtime)) source.listeners.add(hear)
      else source.listeners.delete(hear)
    }
  }

  start(): void {
    if (this.runtime.disposed) return
    this.started = true
    this.connect(true)
    for (const task of this.tasks) {
      if (!this.started || task.stop) continue
      task.stop = true
      const stop = untracked(() => withoutTracking(task.start))
      const stoppedMeanwhile = !task.stop
      task.stop = stop ?? true
      if (stoppedMeanwhile) this.stopTask(task)
    }
  }

  /** Keeps the state. Thunks are cancelled a microtask later, unless the store has restarted. */
  stop(): void {
    this.halt()
    queueMicrotask(() => this.started || this.cancel())
  }

  dispose(): void {
    this.halt()
    this.runtime.disposed = true
    this.connect(false)
    this.cancel()
  }

  private halt(): void {
    this.started = false
    this.connect(false)
    // In reverse, so that a plug-in saves what an effect's cleanup wrote.
    for (const task of [...this.tasks].reverse()) this.stopTask(task)
  }

  private stopTask(task: Task): void {
    const { stop } = task
    task.stop = undefined
    if (typeof stop === 'function')
      untracked(() => this.runtime.attempt('plugin', stop as Callback))
  }

  private cancel(): void {
    const { life, runtime } = this
    this.life = new Life()
    life.end(runtime.tree.name, 'The listener')
    batch(() => runtime.units.forEach((unit) => unit.thunks.forEach((thunk) => thunk.cancel())))
  }
}

function pluginTasks(unit: Unit): Task[] {
  return [...unit.extensions.values()].map((id) => ({
    unit,
    id,
    start: () => unit.runtime.attempt('plugin', () => id.start?.()),
  }))
}

function effectTasks(unit: Unit): Task[] {
  return unit.partsOf('effect').map(({ value: id }) => ({
    unit,
    id,
    start: () => startEffect(unit, id),
  }))
}
