// Compiles packages/*/src into dist. Tests build while other tests read dist, so the compiler
// writes elsewhere and each file that changed is swapped in whole.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { binOf, root } from './project.mjs'

const dist = join(root, 'dist')
const cache = join(root, 'node_modules/.cache/duetto')
const stamp = join(cache, 'built')

function filesIn(directory) {
  if (!fs.existsSync(directory)) return []
  return fs
    .readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
}

function read(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined
}

function fingerprint(files) {
  const hash = createHash('sha256')
  for (const file of files.toSorted()) hash.update(`${file}\0${read(file)}\0`)
  return hash.digest('hex')
}

function replaceDist(staging) {
  const stale = new Set(filesIn(dist))
  for (const file of filesIn(staging)) {
    const target = join(dist, relative(staging, file))
    stale.delete(target)
    if (read(target) === read(file)) continue
    fs.mkdirSync(dirname(target), { recursive: true })
    fs.renameSync(file, target)
  }
  for (const file of stale) fs.rmSync(file, { force: true })
}

const inputs = fingerprint([
  ...['tsconfig.json', 'tsconfig.build.json', 'package.json'].map((name) => join(root, name)),
  ...fs
    .readdirSync(join(root, 'packages'))
    .flatMap((name) => filesIn(join(root, 'packages', name, 'src'))),
])

if (read(stamp) !== inputs + fingerprint(filesIn(dist))) {
  fs.mkdirSync(cache, { recursive: true })
  const staging = fs.mkdtempSync(join(cache, 'dist-'))
  const { status } = spawnSync(
    process.execPath,
    [binOf('typescript', 'tsc'), '-p', 'tsconfig.build.json', '--outDir', staging],
    { cwd: root, stdio: 'inherit' },
  )
  if (filesIn(staging).length > 0) replaceDist(staging)
  fs.rmSync(staging, { recursive: true })
  if (status === 0) fs.writeFileSync(stamp, inputs + fingerprint(filesIn(dist)))
  process.exitCode = status ?? 1
}
