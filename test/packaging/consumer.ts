import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { binOf } from '../../scripts/project.mjs'
import { buildDist } from '../support/build.js'
import { root } from '../support/project.js'
import { run } from '../support/run.js'
import { writeFiles } from '../support/temporary.js'

/** A small app: one model and one pipeline, used with no UI and from each framework. */
export const fixture = join(import.meta.dirname, 'app')

/** Packs the library into `directory`, and returns the tarball's path. */
export async function pack(directory: string): Promise<string> {
  await buildDist()
  const args = ['pack', '--silent', '--ignore-scripts', '--pack-destination', directory]
  return join(directory, (await run('npm', args, { cwd: root })).trim())
}

/** A package at the version that is installed in `home`, as npm takes it. */
export function pinned(name: string, home: string): string {
  const manifest = readFileSync(join(home, 'node_modules', name, 'package.json'), 'utf8')
  return `${name}@${JSON.parse(manifest).version}`
}

/** Starts a project in `directory` and installs packages there with npm. */
export async function install(directory: string, ...packages: string[]): Promise<void> {
  writeFiles(directory, { 'package.json': '{ "type": "module" }' })
  const args = ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]
  await run('npm', args, { cwd: directory })
}

/** Compiles a file into `out`, checking the library's declarations along with it. */
export function compile(directory: string, file: string, options = {}): Promise<string> {
  const compilerOptions = { module: 'nodenext', strict: true, types: [], outDir: 'out', ...options }
  writeFiles(directory, { 'tsconfig.json': JSON.stringify({ compilerOptions, files: [file] }) })
  return run(process.execPath, [binOf('typescript', 'tsc')], { cwd: directory })
}

/** Runs a module's text with Node in `directory`, and returns what it printed. */
export async function evaluate(directory: string, code: string, ...flags: string[]) {
  const args = [...flags, '--input-type=module', '--eval', code]
  return (await run(process.execPath, args, { cwd: directory })).trim()
}
