// Installs what the given directories lack, so that any script can be a fresh clone's first command.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './project.mjs'

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))

function isInstalled(directory) {
  const { packages } = readJson(join(directory, 'package-lock.json'))
  return Object.entries(packages).every(([path, { version, optional }]) => {
    if (path === '') return true
    const manifest = join(directory, path, 'package.json')
    return existsSync(manifest) ? readJson(manifest).version === version : optional
  })
}

for (const name of process.argv.slice(2)) {
  const cwd = join(root, name)
  if (isInstalled(cwd)) continue
  console.log(`Installing the packages of ${join(cwd, 'package.json')}`)
  const { status } = spawnSync(
    'npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error',
    { cwd, shell: true, stdio: 'inherit' },
  )
  if (status !== 0) process.exit(status ?? 1)
}
