// Random calls, answers, failures, cancels and disposal, against a plain account of the rules.
import { createStore, model } from 'duetto'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { drained, gate } from '../support.js'

type Policy = 'parallel' | 'latest' | 'queue' | 'first'
type Stage = 'waiting' | 'running' | 'completed' | 'failed' | 'cancelled'

class Reference {
  readonly stages: Stage[] = []
  readonly writes: string[] = []
  readonly events: string[] = []
  /** For each call, the run whose promise it got. */
  readonly runOfCall: number[] = []
  private disposed = false

  constructor(private readonly policy: Policy) {}

  withStage(...stages: Stage[]): number[] {
    return this.stages.flatMap((stage, id) => (stages.includes(stage) ? id : []))
  }

  get live(): number[] {
    return this.withStage('waiting', 'running')
  }

  get status(): object {
    const newest = this.live.at(-1)
    if (newest !== undefined) return { stage: 'busy', args: [newest] }
    const id = this.withStage('completed', 'failed').at(-1)
    if (id === undefined) return { stage: 'idle' }
    const stage = this.stages[id]
    return { stage, args: [id], [stage === 'failed' ? 'error' : 'result']: id }
  }

  call(id: number): void {
    const shared = this.policy === 'first' ? this.live[0] : undefined
    this.runOfCall.push(shared ?? id)
    if (shared !== undefined) return
    if (this.policy === 'latest') this.cancel()
    this.stages[id] = this.disposed ? 'cancelled' : 'waiting'
    this.startRuns()
  }

  end(id: number, stage: 'completed' | 'failed'): void {
    if (this.stages[id] !== 'running') return
    this.stages[id] = stage
    this.writes.push(`end ${id}`)
    this.events.push(`${stage} ${id}`)
    this.startRuns()
  }

  cancel(): void {
    for (const id of this.live) {
      this.stages[id] = 'cancelled'
      this.events.push(`cancelled ${id}`)
    }
  }

  dispose(): void {
    this.disposed = true
    this.cancel()
  }

  private startRuns(): void {
    for (const id of this.policy === 'queue' ? this.live.slice(0, 1) : this.live) {
      if (this.stages[id] === 'running') continue
      this.stages[id] = 'running'
      this.writes.push(`start ${id}`)
      this.events.push(`busy ${id}`)
    }
  }
}

function createSubject(concurrency: Policy) {
  const bodies: { id: number; signal: AbortSignal; reply: ReturnType<typeof gate<boolean>> }[] = []
  const [reported, events]: [unknown[], string[]] = [[], []]
  const worker = model('worker', { writes: [] as string[] }).thunks(
    {
      async work({ update, signal }, id: number) {
        const reply = gate<boolean>()
        bodies.push({ id, signal, reply })
        update((s) => void s.writes.push(`start ${id}`))
        const succeeds = await reply.opened
        update((s) => void s.writes.push(`end ${id}`))
        if (succeeds) return id
        throw id
      },
    },
    { concurrency },
  )
  const store = createStore(worker, { onError: (error) => reported.push(error) })
  store.observe(({ type, stage, args }) => type === 'work' && events.push(`${stage} ${args[0]}`))
  return { store, bodies, reported, events }
}

const kinds = fc.oneof(
  { arbitrary: fc.constant('call'), weight: 16 },
  { arbitrary: fc.constantFrom('completed', 'failed'), weight: 16 },
  { arbitrary: fc.constant('cancel'), weight: 3 },
  { arbitrary: fc.constant('dispose'), weight: 1 },
)
const steps = fc.array(fc.record({ kind: kinds, pick: fc.nat(), ticks: fc.nat(4) }), {
  maxLength: 30,
  size: 'max',
})

const unhandled = vi.fn()
beforeEach(() => void process.on('unhandledRejection', unhandled))
afterEach(() => void process.off('unhandledRejection', unhandled))

/** Answers every body that is left, and gives how each call's promise ended. */
async function finish({ store, bodies }: ReturnType<typeof createSubject>, promises, onAnswer?) {
  for (const { id, reply } of bodies) {
    reply.open(true)
    onAnswer?.(id)
    await drained()
  }
  await drained()
  // Only now are the promises given handlers.
  expect(unhandled).not.toHaveBeenCalled()
  expect(store.pending).toBe(0)
  const outcomes: string[] = []
  promises.forEach((promise, call) =>
    promise.then(
      (id) => (outcomes[call] = `completed ${id}`),
      (error) => (outcomes[call] = error.name === 'AbortError' ? 'cancelled' : `failed ${error}`),
    ),
  )
  await store.settled()
  expect(Object.keys(outcomes)).toHaveLength(promises.length)
  return outcomes
}

const policies: Policy[] = ['parallel', 'latest', 'queue', 'first']
const options = { seed: 20_240_607, numRuns: 200 }

test.each(policies)('under %s, every step agrees with the reference', async (policy) => {
  const property = fc.asyncProperty(steps, async (plan) => {
    const [subject, reference] = [createSubject(policy), new Reference(policy)]
    const { store, bodies } = subject
    const promises: Promise<unknown>[] = []
    const shown = store.select((_, { status, pending }) => [status.work, pending])

    for (const { kind, pick } of plan) {
      if (kind === 'call') {
        reference.call(promises.length)
        promises.push(store.actions.work(promises.length))
      } else if (kind === 'cancel') {
        reference.cancel()
        store.actions.work.cancel()
      } else if (kind === 'dispose') {
        reference.dispose()
        store.dispose()
      } else if (bodies.length) {
        const { id, reply, signal } = bodies.splice(pick % bodies.length, 1)[0]!
        expect(signal.aborted).toBe(reference.stages[id] === 'cancelled')
        reference.end(id, kind)
        reply.open(kind === 'completed')
        await drained()
      }
      expect(shown.value).toEqual([reference.status, reference.live.length])
    }

    const outcomes = await finish(subject, promises, (id) => reference.end(id, 'completed'))
    const { stages, runOfCall } = reference
    expect(outcomes).toEqual(
      runOfCall.map((id) => (stages[id] === 'cancelled' ? 'cancelled' : `${stages[id]} ${id}`)),
    )
    expect(store.snapshot().writes).toEqual(reference.writes)
    expect(subject.events).toEqual(reference.events)
    expect(subject.reported.sort()).toEqual(reference.withStage('failed').sort())
  })
  await fc.assert(property, options)
})

// Here a step may fall between a body's answer and the end of its run, so only invariants hold.
test.each(policies)('under %s, steps a few microtasks apart break no rule', async (policy) => {
  const property = fc.asyncProperty(steps, async (plan) => {
    const subject = createSubject(policy)
    const { store, bodies, events } = subject
    const promises: Promise<unknown>[] = []
    const cancelledWrites: string[] = []
    store.subscribe(() => {
      const write = store.state.writes.at(-1)!
      if (events.includes(write.replace(/\w+/, 'cancelled'))) cancelledWrites.push(write)
    })

    for (const { kind, pick, ticks } of plan) {
      if (kind === 'call') promises.push(store.actions.work(promises.length))
      else if (kind === 'cancel') store.actions.work.cancel()
      else if (kind === 'dispose') store.dispose()
      else bodies.splice(pick % bodies.length, 1)[0]?.reply.open(kind === 'completed')
      for (let tick = 0; tick < ticks; tick++) await undefined
      expect(store.status.work.stage === 'busy').toBe(store.pending > 0)
      if (policy === 'latest' || policy === 'first') expect(store.pending).toBeLessThan(2)
    }

    await drained()
    const outcomes = await finish(subject, promises)
    const endings = events.filter((event) => !event.startsWith('busy'))
    const uncancelled = (list: string[]) =>
      new Set(list.filter((it) => !it.startsWith('cancelled')))
    expect(cancelledWrites).toEqual([])
    expect(new Set(endings.map((event) => event.split(' ')[1])).size).toBe(endings.length)
    expect(uncancelled(outcomes)).toEqual(uncancelled(endings))
    expect(subject.reported.map((id) => `failed ${id}`)).toEqual(
      endings.filter((event) => event.startsWith('failed')),
    )
  })
  await fc.assert(property, options)
})
