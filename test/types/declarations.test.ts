import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { compile, compilers, createProject } from './compile.js'

const consumer = `
  import { createStore, model } from 'duetto'
  import { typeOf } from './expect.js'
  import { actions, app, counter, deck, form, resource, stack, type Folder } from './out/library/index.js'

  typeOf(actions.files.load()).is<Promise<Folder>>()
  typeOf(createStore(app.computed({ name: (s) => s.files.root?.name })).state.name).is<string | undefined>()
  typeOf(createStore(resource(async () => 1)).state.last).is<number | undefined>()
  typeOf(createStore(model('list', { items: [''] }).with(stack())).state.top).is<string | undefined>()
  typeOf(createStore(counter).actions.add).is<(by: number) => void>()
  typeOf(createStore(deck).state.captionLanguage).is<'en' | 'es' | 'pa'>()
  createStore(form({ age: 1 })).actions.setAge(2)
  // @ts-expect-error
  createStore(app).state.files.root?.children.pop()
`

const outer = temporaryDirectory()
let project: string

beforeAll(async () => {
  project = await createProject(outer, ['library'])
  writeFiles(project, { 'consumer.ts': consumer })
})

describe.each(compilers)("a user's package on $name", ({ bin }) => {
  let emit: { output: string }
  const declarations = () => readFileSync(join(project, 'out/library/index.d.ts'), 'utf8')

  beforeAll(async () => {
    emit = await compile(bin, project, ['library'], {
      noEmit: false,
      declaration: true,
      outDir: 'out',
    })
  })

  test('emits declarations that name only public entries', () => {
    expect(emit.output).toBe('')
    expect(declarations()).not.toMatch(/node_modules|duetto\/dist/)
  })

  test('they hold no any', () => {
    expect(declarations().match(/.*\bany\b.*/g)).toBeNull()
  })

  test('they check, with the library’s own, and keep their types for the next package', async () => {
    const options = {
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      exactOptionalPropertyTypes: true,
    }
    expect((await compile(bin, project, ['consumer.ts'], options)).output).toBe('')
  })
})
