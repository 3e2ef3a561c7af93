// Decorators are compiled for real, by each compiler in each mode, and the output is run.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { temporaryDirectory } from '../support/temporary.js'
import { compile, compilers, createProject } from './compile.js'

const modes = compilers.flatMap((compiler) => [
  { ...compiler, mode: 'standard', options: {} },
  // The older target also lowers fields and private names, as legacy projects often do.
  { ...compiler, mode: 'legacy', options: { experimentalDecorators: true, target: 'es2020' } },
])

const outer = temporaryDirectory()
let project: string

beforeAll(async () => {
  project = await createProject(outer, ['decorators'])
})

describe.each(modes)('$mode decorators on $name', ({ bin, options, name, mode }) => {
  let output: string
  let compiled: typeof import('./decorators/search.js')

  beforeAll(async () => {
    const outDir = `${name}-${mode}`.replace(/\W/g, '-')
    ;({ output } = await compile(bin, project, ['decorators'], {
      ...options,
      noEmit: false,
      outDir,
    }))
    compiled = await import(pathToFileURL(join(project, outDir, 'decorators/search.js')).href)
  })

  function start(model = compiled.search) {
    const auth = compiled.createStore(compiled.auth)
    const onError = vi.fn()
    return { auth, onError, ...compiled.createStore(model, { deps: { auth }, onError }) }
  }

  test('type-check', () => {
    expect(output).toBe('')
  })

  test('@thunk sets the concurrency', async () => {
    const { state, actions } = start()
    let answerFirst!: (hits: string[]) => void
    const first = actions.find(new Promise((resolve) => (answerFirst = resolve)))
    await actions.find(Promise.resolve(['second']))
    answerFirst(['first'])
    await expect(first).rejects.toMatchObject({ name: 'AbortError' })
    expect(state.hits).toEqual(['second'])
    expect(state.log).toEqual(['find cancelled'])
  })

  test('@listener hears a needed model, and may call it', () => {
    const { state, actions, auth } = start()
    actions.setHits(['a'])
    auth.actions.logout()
    expect([state.hits, auth.state.user]).toEqual([[], 'guest'])
  })

  test('a plain method can be a thunk, and an async listener fails once', async () => {
    const { actions, status, settled, onError } = start()
    expect(await actions.count()).toBe(0)
    await settled()
    expect([status.count.stage, status.upload.stage]).toEqual(['completed', 'failed'])
    expect(onError).toHaveBeenCalledTimes(1)
  })

  test('an override keeps the decorators of the method it replaces', async () => {
    const { state, actions } = start(compiled.loudSearch)
    actions.setText('a')
    void actions.find(new Promise(() => {}))
    await actions.find(Promise.resolve(['hit']))
    expect([state.hits, state.log]).toEqual([['HIT'], ['setText!', 'find!']])
  })

  test('misuse is named', () => {
    const { mistakes, createStore } = compiled
    expect(mistakes.field).toThrow('[@thunk] "load" is not an instance method')
    expect(() => compiled.listener('add' as never)).toThrow('Write @listener((own) => own.add)')
    expect(mistakes.privateField).toThrow('#private')
    expect(() => createStore(mistakes.unknownTarget())).toThrow(/\[Wrong\].*target/)
  })
})
