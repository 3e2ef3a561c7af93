import { join } from 'node:path'
import { root } from './project.js'
import { run } from './run.js'

/** Brings `dist` up to date, which is quick when it already is, and returns its path. */
export async function buildDist(): Promise<string> {
  await run(process.execPath, ['scripts/build.mjs'], { cwd: root })
  return join(root, 'dist')
}
