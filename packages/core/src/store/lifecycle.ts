import { batch } from '@preact/signals-core'
import type { Callback } from '../model/definition.js'
import { untrack } from '../state/read/untrack.js'
import type { Dispatcher } from './dispatcher.js'
import { startEffect } from './effects/effect.js'
import { listenersOf, type Listener } from './effects/listeners.js'
import type { Slice } from './slice.js'
import { CancelToken } from './thunks/cancel-token.js'

/** Something that runs from a store's start to its stop. */
interface Task {
  readonly slice: Slice
  /** The effect's function or the plug-in's name, by which a hot reload knows it again. */
  readonly id: unknown
  /** A plug-in's own `start`. When it puts another in its place, it stops and starts again. */
  readonly version?: unknown
  readonly start: () => unknown
  running?: boolean
  stop?: unknown
}

/** Starts and stops what a store does by itself: listeners, effects and plug-ins. */
export class Lifecycle {
  /** The time in which the listeners may write. */
  token: CancelToken = new CancelToken()
  private listeners: Listener[] = []
  private tasks: Task[] = []
  /** Whether the listeners on other stores are attached. Those on this one always are. */
  private connected = false
  private started = false

  constructor(private readonly runtime: Dispatcher & { readonly slices: Slice[] }) {}

  /** Finds the listeners and tasks of the store's present model. */
  wire(): void {
    const { runtime, tasks: earlier } = this
    const { slices } = runtime
    const listeners = slices.flatMap((slice) => listenersOf(slice, this))
    for (const { source, hear } of this.listeners) source.listeners.delete(hear)
    this.listeners = listeners
    this.connect(this.connected)

    // Plug-ins come first, so that effects see saved state.
    this.tasks = [...slices.flatMap(pluginTasks), ...slices.flatMap(effectTasks)].map((task) => {
      const index = earlier.findIndex(
        ({ slice, id, version }) =>
          slice === task.slice && id === task.id && version === task.version,
      )
      return index < 0 ? task : earlier.splice(index, 1)[0]!
    })
    stopAll(earlier)
    for (const { slice, id } of earlier) {
      if (!slice.partsOf('setup').some(({ key }) => key === id))
        slice.extensions.delete(id as string)
    }
    if (this.started) this.start()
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
      if (!this.started || task.running) continue
      task.running = true
      task.stop = untrack(task.start)
      // It may have stopped its own store.
      if (!task.running) stopAll([task])
    }
  }

  /** Keeps the state. Thunks are cancelled a microtask later, unless the store has restarted. */
  stop(): void {
    this.halt(this.tasks)
    queueMicrotask(() => this.started || this.cancel())
  }

  dispose(): void {
    // Plug-ins stop last, so that they save what the cancelled thunks write as they end.
    this.halt(this.tasks.filter(({ id }) => typeof id === 'function'))
    this.runtime.disposed = true
    this.connect(false)
    this.cancel()
    stopAll(this.tasks)
  }

  private halt(tasks: Task[]): void {
    this.started = false
    this.connect(false)
    stopAll(tasks)
  }

  private cancel(): void {
    const { token, runtime } = this
    this.token = new CancelToken()
    token.end(runtime.name, 'The listener')
    batch(() => runtime.slices.forEach((slice) => slice.cancel()))
  }
}

/**
 * In reverse, so that a plug-in saves what an effect's cleanup wrote, and in a batch, so that the
 * write reruns no effect that is about to stop.
 */
function stopAll(tasks: Task[]): void {
  batch(() => {
    for (const task of [...tasks].reverse()) {
      const { slice, stop } = task
      task.running = task.stop = undefined
      if (typeof stop === 'function')
        untrack(() => slice.runtime.attempt('plugin', stop as Callback))
    }
  })
}

function pluginTasks(slice: Slice): Task[] {
  return slice.partsOf('setup').map(({ key: id }) => ({
    slice,
    id,
    version: slice.extensions.get(id)!.start,
    start: () => slice.runtime.attempt('plugin', () => slice.extensions.get(id)!.start?.()),
  }))
}

function effectTasks(slice: Slice): Task[] {
  return slice.partsOf('effect').map(({ value: id }, index) => ({
    slice,
    id,
    start: () => startEffect(slice, id, `effect ${index + 1}`),
  }))
}
