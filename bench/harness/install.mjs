import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined)

export const installedVersion = (directory, name) =>
  readJson(join(directory, 'node_modules', name, 'package.json'))?.version

/** Runs `npm ci` unless every direct dependency is there at its locked version. */
export function installMissing(directory) {
  const { packages } = readJson(join(directory, 'package-lock.json'))
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies })
  const isCurrent = (name) =>
    installedVersion(directory, name) === packages[`node_modules/${name}`].version
  if (names.every(isCurrent)) return
  execSync('npm ci --include=dev --ignore-scripts', { cwd: directory, stdio: 'inherit' })
}
