// @vitest-environment jsdom
import fc from 'fast-check'
import { describe, it, vi } from 'vitest'
import { expectSame, libraries, outcome, same } from './both.js'
import { buildModel, call, programs } from './random-programs.js'
import { KEY, counter, memoryStorage, open, save, slowly, textsOf } from './saving.js'

describe('as easy-peasy', () => {
  same('stores the same text under the same keys, and clears it', async (ep, note) => {
    const model = ep.persist({
      first: 1,
      a: { b: ep.persist(counter(ep), { storage: 'localStorage' }) },
      last: new Date(0),
    })
    const store = await open(ep, model, { name: 'App', version: 3 })
    store.getActions().a.b.push({ text: '"é\n' })
    await save(store)
    note(textsOf(sessionStorage), textsOf(localStorage))
    await store.persist.clear()
    note(textsOf(sessionStorage), textsOf(localStorage), store.getState())
  })

  same('saves without a flush', async (ep, note) => {
    const store = await open(ep, ep.persist(counter(ep)))
    store.getActions().add()
    note(textsOf(sessionStorage))
    await vi.waitUntil(() => sessionStorage.length, 60_000)
    note(textsOf(sessionStorage))
  })

  same('loads later, in one action, and only its own version', async (ep, note) => {
    sessionStorage.setItem(`${KEY}[a]`, '{"data":{"n":4}}')
    sessionStorage.setItem(`${KEY}[b]`, '{"data":{"n":5,"unknown":1}}')
    for (const version of [0, 1]) {
      const middleware = [() => (next) => (action) => (note(action.type), next(action))]
      const model = { a: ep.persist(counter(ep)), b: ep.persist(counter(ep)) }
      const store = ep.createStore(model, { version, middleware })
      note(store.getState())
      await store.persist.resolveRehydration()
      note(store.getState())
    }
  })

  for (const wait of [undefined, slowly]) {
    same(
      `hands ${wait ? 'async' : 'sync'} storage bare objects, children first`,
      async (ep, note) => {
        const inner = memoryStorage({ [`${KEY}[a.b]`]: { n: 2 } }, wait)
        const storage = {
          ...inner,
          setItem: (key, data) => (note(key, data), inner.setItem(key, data)),
        }
        const b = ep.persist(counter(ep), { storage })
        const store = await open(ep, ep.persist({ a: ep.persist({ b }, { storage }) }, { storage }))
        store.getActions().a.b.add()
        await save(store)
      },
    )
  }

  for (const mergeStrategy of ['mergeDeep', 'mergeShallow', 'overwrite']) {
    same(mergeStrategy, async (ep, note) => {
      class Point {
        x = 0
      }
      const saved = {
        a: { x: 5, z: 1 },
        b: [1],
        c: { q: 1 },
        d: null,
        e: { k: 1 },
        f: 's',
        at: '2020',
        deep: { er: { x: 's', y: 2 } },
        point: { x: 3 },
        more: 1,
        copy: 9,
      }
      const model = {
        a: { x: 1, y: 2 },
        b: { o: 1 },
        c: [1],
        d: { x: 1 },
        e: null,
        f: 1,
        at: new Date(0),
        deep: { er: { x: 1, y: 1, z: 1 } },
        point: new Point(),
        only: 1,
        copy: ep.computed((s) => s.a.x),
      }
      const storage = memoryStorage({ [`${KEY}[m]`]: saved })
      const store = await open(ep, { m: ep.persist(model, { storage, mergeStrategy }) })
      note(store.getState(), store.getState().m.point instanceof Point)
    })
  }

  same('filters keys when it saves, and not when it loads', async (ep, note) => {
    for (const config of [
      { allow: ['z', 'n'] },
      { deny: ['list'] },
      { allow: ['n', 'z'], deny: ['z'] },
      { allow: [] },
    ]) {
      sessionStorage.setItem(KEY, '{"data":{"list":[1]}}')
      const store = await open(ep, ep.persist({ ...counter(ep), z: 1 }, config))
      store.getActions().add()
      await save(store)
      note(store.getState(), textsOf(sessionStorage))
    }
  })

  same('transforms in order, and back in reverse', async (ep, note) => {
    const tag = (name, config) =>
      ep.createTransform(
        (value, key, whole) => (note('in', name, key, whole), [name, value]),
        (value, key, whole) => (note('out', name, key, whole), value[1]),
        config,
      )
    const transformers = [tag('a'), tag('b', { whitelist: ['n'] }), tag('c', { blacklist: ['n'] })]
    for (let visit = 0; visit < 2; visit++) {
      const store = await open(ep, ep.persist(counter(ep), { transformers }))
      store.getActions().add()
      await save(store)
      note(store.getState(), textsOf(sessionStorage))
    }
  })

  same('migrates from the stored version, before transformers', async (ep, note) => {
    const migrations = {
      migrationVersion: 3,
      2: (s) => void (s.n += 1),
      3: (s) => void (s.n *= 10),
    }
    const transformers = [ep.createTransform(undefined, (n) => -n, { whitelist: ['n'] })]
    for (const version of [1, 2, 3, 4, 0, '"x"']) {
      sessionStorage.setItem(KEY, `{"data":{"n":1,"_migrationVersion":${version}}}`)
      vi.mocked(console.error).mockImplementation(() => {})
      const model = ep.persist(counter(ep), { migrations, transformers })
      note(
        await open(ep, model).then(
          (store) => store.getState(),
          (error) => error,
        ),
      )
    }
  })

  same('addModel loads the new slice', async (ep, note) => {
    sessionStorage.setItem(`${KEY}[late]`, '{"data":{"n":4}}')
    const store = await open(ep, { m: counter(ep) })
    store.getActions().m.add()
    await store.addModel('late', ep.persist(counter(ep))).resolveRehydration()
    store.getActions().late.add()
    await save(store)
    note(store.getState(), textsOf(sessionStorage))
  })

  for (const name of ['localStorage', 'sessionStorage']) {
    same(`takes window.${name} for its name`, async (ep, note) => {
      const model = () => ep.persist(counter(ep), { storage: window[name] })
      const store = await open(ep, model())
      store.getActions().add()
      await save(store)
      note(textsOf(window[name]), (await open(ep, model())).getState())
    })
  }

  same('stores nothing in a storage that it does not know', async (ep, note) => {
    const store = await open(ep, ep.persist(counter(ep), { storage: 'cookies' }))
    store.getActions().add()
    await save(store)
    note(store.getState(), sessionStorage.length, localStorage.length)
  })

  it('stores the same text for random programs, and opens what easy-peasy saved', async () => {
    await fc.assert(
      fc.asyncProperty(programs, (program) =>
        expectSame(async (ep, note) => {
          const start = (library) =>
            open(
              library,
              buildModel(library, program, () => {}, library.persist),
            )
          for (const library of [libraries['easy-peasy'], ep]) {
            const store = await start(library)
            note(store.getState())
            for (const step of program.steps) {
              await Promise.allSettled([outcome(() => call(store, program, step))])
            }
            await save(store)
            note(textsOf(sessionStorage))
          }
        }),
      ),
      { seed: 8, numRuns: 40 },
    )
  })
})
