import { model, persist, type PersistStorage } from 'duetto'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { open } from './support.js'

type Row = { id: string; marks: Record<string, number> }

const board = model('board', { rows: [] as Row[], log: [] as string[], last: '' }).actions({
  add(s, id: string) {
    s.rows.push({ id, marks: {} })
    s.log.push(id)
    s.last = id
  },
  remove: (s, id: string) => ({ rows: s.rows.filter((row) => row.id !== id) }),
  mark: (s, id: string, by: string, value: number) =>
    void (s.rows.find((row) => row.id === id)!.marks[by] = value),
})
type State = { rows: readonly Row[]; log: readonly string[] }

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()))

/** Lehmer's generator. */
function seeded(seed: number) {
  let state = (seed * 7_654_321) % 2_147_483_647
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
}

/**
 * Writers edit one text through storages that are slow and fail, and some of them crash.
 * @param apart Whether they are as separate programs, which can neither take turns nor tell each
 * other of a save. Each then uses a key of its own, which its storage maps to the same text.
 */
async function simulate(seed: number, apart: boolean) {
  const random = seeded(seed)
  vi.spyOn(Math, 'random').mockImplementation(random)
  const pick = <T>(list: readonly T[]) => list[Math.floor(random() * list.length)]
  const disk = new Map<string, string>()
  const counts = { crossed: 0, checked: 0 }
  const promised: ((state: State) => boolean)[] = []
  const removed = new Set<string>()
  let failing = true
  let serial = 0

  function launch() {
    const name = `w${serial++}`
    const key = `${apart ? name : 'all'}-${seed}`
    const life = { dead: false }
    let seen: string | undefined
    const pause = () =>
      new Promise((resolve) => setTimeout(() => life.dead || resolve(0), random() * 12))
    async function request<T>(run: () => T, fails: boolean) {
      await pause()
      if (fails && random() < 0.5) throw new Error('unavailable')
      const answer = run()
      await pause()
      if (fails) throw new Error('unavailable')
      return answer
    }
    const slot = (full: string) => full.replace(key, 'k')
    const storage: PersistStorage = {
      getItem: (full) => request(() => (seen = disk.get(slot(full))), false),
      setItem: (full, text) =>
        request(
          () => {
            if (disk.get(slot(full)) !== seen) counts.crossed++
            disk.set(slot(full), text)
          },
          failing && random() < 0.1,
        ),
      removeItem: (full) => request(() => disk.delete(slot(full)), false),
    }
    return {
      name,
      life,
      edits: [] as typeof promised,
      ...open(board.with(persist({ key, storage }))),
    }
  }

  const writers = Array.from({ length: 2 + (seed % 3) }, launch)
  for (let step = 1; step <= 50; step++) {
    const writer = pick(writers)!
    const { store, edits, name } = writer
    const ids = store.snapshot().rows.map(({ id }) => id)
    // Only lasting rows are edited and only passing ones removed, so that no two edits conflict.
    const [lasting, passing] = ['lasting', 'passing'].map((kind) =>
      pick(ids.filter((id) => id.startsWith(kind))),
    )
    const dice = random()
    if (dice < 0.45) {
      const id = `${pick(['lasting', 'passing'])}-${step}`
      store.actions.add(id)
      edits.push(
        ({ rows, log }) =>
          log.includes(id) && (removed.has(id) || rows.some((row) => row.id === id)),
      )
    } else if (dice < 0.65 && passing) {
      store.actions.remove(passing)
      removed.add(passing)
      edits.push(({ rows }) => !rows.some((row) => row.id === passing))
    } else if (dice < 0.8 && lasting) {
      store.actions.mark(lasting, name, step)
      edits.push(({ rows }) => rows.some((row) => row.id === lasting && row.marks[name]! >= step))
    } else if (dice < 0.96) {
      const flushed = [...edits]
      // Apart, a save that was under way elsewhere can still land on top, and needs its writer to mend it.
      store.actions.flush().then(
        () => apart || promised.push(...flushed),
        () => {},
      )
    } else {
      writer.life.dead = true
      writers[writers.indexOf(writer)] = launch()
    }
    await vi.advanceTimersByTimeAsync(random() * 25)
  }

  failing = false
  for (let round = 0; round < 2; round++) {
    const flushes = Promise.all(writers.map(({ store }) => store.actions.flush()))
    await vi.runAllTimersAsync()
    await flushes
  }
  const { state } = JSON.parse(disk.get('k')!)
  for (const { store, errors, edits } of writers) {
    expect(store.snapshot(), `seed ${seed}`).toEqual(state)
    expect(errors.filter(({ message }) => message !== 'unavailable')).toEqual([])
    promised.push(...edits)
    store.dispose()
  }
  expect(promised.filter((holds) => !holds(state)).map(String), `seed ${seed}`).toEqual([])
  for (const list of [state.log, state.rows.map(({ id }: Row) => id)]) {
    expect(list, `seed ${seed}`).toEqual([...new Set(list)])
  }
  return { crossed: counts.crossed, checked: promised.length }
}

const SEEDS = Number(process.env.SEEDS ?? 40)

test.each([
  ['in one program', false],
  ['in separate programs', true],
])('two to four writers %s lose no edit, and end the same', async (_, apart) => {
  let [crossed, checked] = [0, 0]
  for (let seed = 1; seed <= SEEDS; seed++) {
    const counts = await simulate(seed, apart)
    crossed += counts.crossed
    checked += counts.checked
  }
  expect(checked).toBeGreaterThan(15 * SEEDS)
  if (apart)
    expect(crossed, 'saves that landed on one that they had not read').toBeGreaterThan(SEEDS)
})
