import { cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { binOf } from '../../scripts/project.mjs'
import { buildDist } from './build.js'
import { root } from './project.js'
import { run, userEnv } from './run.js'
import { writeFiles } from './temporary.js'

export interface Framework {
  name: string
  kind: 'react' | 'solid'
  major: number
  /** The directory whose `node_modules` holds this version. */
  home: string
  packages: string[]
  /** The Vite plug-in's package, and the directory that holds it and its Vite. */
  plugin: { name: string; home: string }
}

const compat = join(root, 'test/compat')
const react = {
  kind: 'react' as const,
  packages: ['react', 'react-dom'],
  plugin: { name: '@vitejs/plugin-react', home: root },
}

/** Every supported version of each framework. */
export const frameworks: Framework[] = [
  { ...react, name: 'React 19', major: 19, home: root },
  { ...react, name: 'React 18', major: 18, home: compat },
  {
    name: 'Solid 1.9',
    kind: 'solid',
    major: 1,
    home: root,
    packages: ['solid-js'],
    plugin: { name: 'vite-plugin-solid', home: root },
  },
  {
    name: 'Solid 2',
    kind: 'solid',
    major: 2,
    home: compat,
    packages: ['solid-js', '@solidjs/web'],
    plugin: { name: '@solidjs/vite-plugin', home: compat },
  },
]

/** Makes a package that is installed in `home` visible from `directory`. */
export function linkPackage(directory: string, name: string, home = root): void {
  const link = join(directory, 'node_modules', name)
  mkdirSync(dirname(link), { recursive: true })
  symlinkSync(join(home, 'node_modules', name), link, 'junction')
}

/** Puts the built library in `directory`'s `node_modules`, as an install would but with no npm. */
export async function copyLibrary(directory: string): Promise<void> {
  const target = join(directory, 'node_modules/duetto')
  cpSync(await buildDist(), join(target, 'dist'), { recursive: true })
  cpSync(join(root, 'package.json'), join(target, 'package.json'))
  linkPackage(directory, '@preact/signals-core')
}

/** Copies a fixture's `shared` folder, its folder for the framework, and that for the version. */
export function copyFixture(directory: string, fixture: string, { kind, major }: Framework): void {
  const layers = [join(fixture, 'shared'), join(fixture, kind), join(fixture, `${kind}-${major}`)]
  for (const layer of layers.filter(existsSync)) cpSync(layer, directory, { recursive: true })
}

export interface ViteOptions {
  /** Options for the framework's plug-in. */
  plugin?: object
  build?: object
}

/** Adds the framework's Vite plug-in and a config that uses it. */
export function addVite(directory: string, framework: Framework, options: ViteOptions = {}): void {
  const { name, home } = framework.plugin
  const alias = framework.packages.includes('@solidjs/web')
    ? { 'solid-js/web': '@solidjs/web' }
    : {}
  linkPackage(directory, name, home)
  writeFiles(directory, {
    'vite.config.js': `
      import plugin from '${name}'
      export default {
        plugins: [plugin(${JSON.stringify(options.plugin ?? {})})],
        resolve: { alias: ${JSON.stringify(alias)} },
        build: ${JSON.stringify(options.build ?? {})},
      }`,
  })
}

/** Lays out a Vite app from a fixture, with the built library and one framework version. */
export async function createApp(
  directory: string,
  fixture: string,
  framework: Framework,
  options: ViteOptions = {},
): Promise<void> {
  const dependencies = Object.fromEntries(['duetto', ...framework.packages].map((it) => [it, '*']))
  writeFiles(directory, { 'package.json': JSON.stringify({ type: 'module', dependencies }) })
  copyFixture(directory, fixture, framework)
  await copyLibrary(directory)
  for (const name of framework.packages) linkPackage(directory, name, framework.home)
  addVite(directory, framework, options)
}

/** Runs `vite build` and returns its warnings, which is all that it prints. */
export function buildApp(
  directory: string,
  framework: Framework,
  { mode = 'production', args = [] as string[] } = {},
): Promise<string> {
  return run(
    process.execPath,
    [
      binOf('vite', 'vite', framework.plugin.home),
      'build',
      '--logLevel=warn',
      `--mode=${mode}`,
      ...args,
    ],
    { cwd: directory, env: { ...userEnv(), NODE_ENV: mode } },
  )
}
