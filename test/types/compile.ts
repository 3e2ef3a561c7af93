import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { binOf } from '../../scripts/project.mjs'
import { copyLibrary } from '../support/app.js'
import { root } from '../support/project.js'
import { attempt } from '../support/run.js'
import { writeFiles } from '../support/temporary.js'

/** The newest and the oldest supported compiler. */
export const compilers = [
  { name: 'TypeScript 7', bin: binOf('typescript', 'tsc') },
  { name: 'TypeScript 5.9', bin: binOf('typescript', 'tsc', join(root, 'test/compat')) },
]

const defaults = {
  target: 'es2022',
  lib: ['es2023', 'dom', 'dom.iterable'],
  module: 'nodenext',
  jsx: 'react-jsx',
  types: [],
  strict: true,
  noUncheckedIndexedAccess: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  noErrorTruncation: true,
  noEmit: true,
  rootDir: '.',
}

/** Lays out a user's package with the built library and some folders from here. Returns its path. */
export async function createProject(outer: string, folders: string[]): Promise<string> {
  const project = join(outer, 'project')
  symlinkSync(join(root, 'node_modules'), join(outer, 'node_modules'), 'junction')
  await copyLibrary(project)
  writeFiles(project, { 'package.json': '{ "type": "module" }' })
  for (const folder of ['expect.ts', ...folders]) {
    cpSync(join(import.meta.dirname, folder), join(project, folder), { recursive: true })
  }
  cpSync(join(root, 'packages/core/test/fixtures/settings.json'), join(project, 'settings.json'))
  return project
}

export interface Diagnostic {
  file: string
  line: number
  text: string
}

/** Compiles part of a project. Output that is no diagnostic is kept too, with no file. */
export async function compile(bin: string, project: string, include: string[], options = {}) {
  const config = { compilerOptions: { ...defaults, ...options }, include }
  writeFiles(project, { 'tsconfig.json': JSON.stringify(config) })
  const { status, output } = await attempt(process.execPath, [bin, '--pretty', 'false'], {
    cwd: project,
  })
  const errors = output
    .split(/\n(?=\S)/)
    .filter((text) => text.trim())
    .map((text): Diagnostic => {
      const [, file = '', line = 0] = /^(\S+)\((\d+),\d+\): error/.exec(text) ?? []
      return { file, line: Number(line), text }
    })
  if (status !== 0 && !errors.length) throw new Error(`The compiler exited with ${status}.`)
  return { status, output, errors }
}
