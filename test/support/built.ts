import { entries } from '../../scripts/entries.mjs'
import { buildDist } from './build.js'
import { root } from './project.js'

/** Vite aliases from the public entries to the build. */
export const builtAliases = Object.entries(entries).map(([name, source]) => ({
  find: new RegExp(`^${name}$`),
  replacement: `${root}dist/${source}.js`,
}))

/** What a Vitest project needs to run on the build. */
export const builtDefaults = { globalSetup: [`${root}test/support/built.ts`] }

/** Vitest calls this before such a project's tests. */
export async function setup(): Promise<void> {
  await buildDist()
}
