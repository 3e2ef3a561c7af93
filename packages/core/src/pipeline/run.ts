import { computed, effect, signal, untracked } from '@preact/signals-core'
import { Run } from '../bindings/run.js'
import type { Dictionary } from '../data/kinds.js'
import type { AnyModel } from '../model/types/index.js'
import { registryOf } from '../scope/owner.js'
import { prepareStore, startStore } from '../scope/scope.js'
import type { Scope } from '../scope/types.js'
import { track } from '../state/read/tracking.js'
import { Failure, unwrap } from '../state/read/watch.js'
import { toSnapshots } from '../state/snapshot/snapshot.js'
import { toAccessor } from './base-host.js'
import { Effects, type Job } from './hosts/effects.js'
import { FineGrainedHost } from './hosts/fine-grained.js'
import { planOf } from './pipeline.js'
import type { AnyPipeline, ArgsOf, PropsOf } from './types/pipeline.js'
import { LazyObject } from './lazy-object.js'

/** A pipeline that is running with no UI. */
export interface Running<P extends AnyPipeline> {
  /** The props and every field, always current. */
  readonly args: ArgsOf<P>
  /** Replaces all the props, as a parent's render would. */
  setProps(props: PropsOf<P>): void
  /** Cleans up the effects and stops the local stores. `args` stays readable. */
  dispose(): void
}

/** The options of `run`. `props` is required if any prop is. */
export type RunOptions<P extends AnyPipeline> = {
  /** Where `inject` looks, and where the needs of `local` stores are found. */
  scope?: Scope | undefined
} & ({} extends PropsOf<P> ? { props?: PropsOf<P> } : { props: PropsOf<P> })

class SignalProps extends LazyObject {
  readonly current = signal<Dictionary>({})

  protected read(key: string): unknown {
    return this.current.value[key]
  }

  ownKeys(): string[] {
    return Object.keys(this.current.value)
  }
}

/** Maps the host to `@preact/signals-core`. */
class HeadlessHost extends FineGrainedHost {
  private readonly stores: { readonly get: () => object; started?: object; stop?: () => void }[] =
    []

  memo<T>(compute: () => T): () => T {
    const memo = computed(compute)
    return () => memo.value
  }

  protected compute<T>(compute: () => T): () => T {
    const read = this.memo(() => track(compute))
    // As in a component, a stage that fails at once fails the whole instance.
    untracked(read)
    return read
  }

  protected select(value: unknown): unknown {
    return toSnapshots(value)
  }

  own(model: AnyModel, input: unknown): object {
    const store = prepareStore(model, { input }, this.nearest) as object
    this.stores.push({ get: () => store })
    return store
  }

  override ownKeyed(model: AnyModel, input: () => unknown, key: () => unknown): object {
    const create = (): object => prepareStore(model, { input: input() }, this.nearest) as object
    const get = this.compute(() => (key(), this.untrack(create)))
    this.stores.push({ get })
    return toAccessor(get, 'reference')
  }

  /** Starts the stores that are new, each after the one that it replaces has stopped. */
  private startStores(): void {
    for (const owned of this.stores) {
      const store = owned.get()
      if (store === owned.started) continue
      owned.started = store
      this.untrack(() => {
        owned.stop?.()
        owned.stop = startStore(store)
      })
    }
  }

  protected job(body: () => unknown): Job {
    let last: Run | undefined
    return {
      isDue: () => !last?.isFresh(),
      run: () => (last = new Run().take(body)).result(),
    }
  }

  /** Runs the effects now, and whenever one is due. Returns the function that stops them. */
  start(fail: (error: unknown) => void): () => void {
    const effects = this.effects ?? new Effects(this.plan)
    this.startStores()
    const settle = (): void => {
      while (effects.isDue()) {
        try {
          effects.flush()
        } catch (error) {
          fail(error)
        }
      }
    }
    const unwatch = effect(() => {
      try {
        this.startStores()
      } catch (error) {
        fail(error)
      }
      this.untrack(settle)
      // Asking subscribes to what each has just read.
      for (const job of effects.jobs) job.isDue()
    })
    return () => {
      unwatch()
      try {
        this.untrack(() => effects.stop())
      } finally {
        for (const { stop } of this.stores.splice(0)) stop?.()
      }
    }
  }
}

/**
 * Runs a pipeline with no UI. Effects run at once, and `render` never does. An effect's error goes
 * to the caller of `run` or `setProps`, and otherwise to the scope's `onError`.
 *
 * @example
 * const button = run(payButton, { props: { currency: 'USD' }, scope })
 * button.args.handlers.pay()
 * button.dispose()
 */
export function run<P extends AnyPipeline>(
  pipeline: P,
  ...options: {} extends PropsOf<P> ? [options?: RunOptions<P>] : [options: RunOptions<P>]
): Running<P>
export function run(
  pipeline: AnyPipeline,
  { props, scope }: RunOptions<AnyPipeline> & { props?: unknown } = {} as never,
): Running<AnyPipeline> {
  const plan = planOf(pipeline, 'run')
  const report = registryOf(scope)?.onError ?? console.error
  const host = new HeadlessHost(plan, scope)
  const passed = new SignalProps()
  let failures: Failure[] | undefined
  let dispose: (() => void) | undefined

  function fail(error: unknown): void {
    if (failures) failures.push(new Failure(error))
    else report(error, { model: plan.name, source: 'effect' })
  }

  function asCaller(change: () => void): void {
    const outer = failures
    const own: Failure[] = (failures = [])
    try {
      untracked(change)
    } finally {
      failures = outer
    }
    unwrap(own[0])
  }

  const setProps = (next: unknown): void =>
    asCaller(() => (passed.current.value = { ...(next as Dictionary) }))

  setProps(props)
  try {
    asCaller(() => {
      host.runStages(passed.proxy)
      dispose = host.start(fail)
    })
  } catch (error) {
    dispose?.()
    throw error
  }
  return { args: host.argsAt(plan.stages.length) as never, setProps, dispose: dispose! }
}
