import { join } from 'node:path'
import { root } from './project.js'
import { run } from './run.js'

let building: Promise<string> | undefined

/** Brings `dist` up to date, once for each test file, and returns its path. */
export function buildDist(): Promise<string> {
  building ??= run(process.execPath, ['scripts/build.mjs'], { cwd: root })
  return building.then(() => join(root, 'dist'))
}
