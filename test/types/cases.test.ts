// Every file in cases/ must compile against the built declarations. In mistakes/, the line after
// each `// error: text` must fail with that text, and no other line may fail.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { temporaryDirectory } from '../support/temporary.js'
import { compile, compilers, createProject, type Diagnostic } from './compile.js'

const filesIn = (folder: string) =>
  readdirSync(join(import.meta.dirname, folder)).map((name) => `${folder}/${name}`)

const mistakes = filesIn('mistakes').flatMap((file) =>
  readFileSync(join(import.meta.dirname, file), 'utf8')
    .split('\n')
    .flatMap((code, index) => {
      const message = /\/\/ error: (.+)/.exec(code)?.[1]
      return message ? [{ file, line: index + 2, message }] : []
    }),
)

const outer = temporaryDirectory()
let project: string

beforeAll(async () => {
  project = await createProject(outer, ['cases', 'mistakes'])
})

describe.each(compilers)('$name', ({ bin }) => {
  let errors: Diagnostic[]
  const textsOf = (matches: (error: Diagnostic) => boolean) =>
    errors.filter(matches).map(({ text }) => text)

  beforeAll(async () => {
    ;({ errors } = await compile(bin, project, ['cases', 'mistakes']))
  })

  test.each(filesIn('cases'))('%s compiles', (name) => {
    expect(textsOf(({ file }) => file === name)).toEqual([])
  })

  test.each(mistakes)('$file:$line says $message', ({ file, line, message }) => {
    const texts = textsOf((error) => error.file === file && error.line === line)
    expect(texts.join('\n')).toContain(message)
  })

  test('nothing else fails', () => {
    const isExpected = ({ file, line }: Diagnostic) =>
      file.startsWith('cases/') || mistakes.some((it) => it.file === file && it.line === line)
    expect(textsOf((error) => !isExpected(error))).toEqual([])
  })
})
