// Builds the package from packages/*/src, unless nothing has changed since the last build.
import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { json, read, readAll, replaceFile } from './build/files.mjs'
import { compile, compileOlder } from './build/formats.mjs'
import { manifestFields, routeFiles, stubFolders } from './build/routes.mjs'
import { root } from './project.mjs'

const cache = join(root, 'node_modules/.cache/duetto')
const stamp = join(cache, 'built')
const manifest = join(root, 'package.json')

const filesIn = (folder, prefix = folder) =>
  [...readAll(join(root, folder))].map(([path, text]) => [`${prefix}/${path}`, text])

const outputs = () => ['dist', ...stubFolders].flatMap((folder) => filesIn(folder))

function fingerprint(files) {
  const hash = createHash('sha256')
  for (const [path, text] of files) hash.update(`${path}\0${text}\0`)
  return hash.digest('hex')
}

async function build(scratch) {
  // These load a parser, which a build that has nothing to do need not wait for.
  const { shortNames } = await import('./build/short-names.mjs')
  const { shrink } = await import('./build/shrink.mjs')
  const compiled = await compile(scratch)
  const names = shortNames(sources, compiled)
  const modules = [...compiled]
    .filter(([path]) => path.endsWith('.js'))
    .map(([path, code]) => [path, shrink(path, code, names)])
  const files = new Map([
    ...compiled,
    ...modules,
    ...(await compileOlder(modules, scratch)),
    ...filesIn('packages/commonjs/src', 'dist/commonjs/src'),
    ...routeFiles(compiled, written.version),
  ])
  fs.writeFileSync(join(cache, 'names.json'), json(Object.fromEntries(names)))
  const stale = outputs().filter(([path]) => !files.has(path))
  for (const [path, text] of files) replaceFile(join(root, path), text, scratch)
  for (const [path] of stale) fs.rmSync(join(root, path), { force: true })
}

// This changes package.json only after the entries have changed.
const written = JSON.parse(read(manifest))
const derived = json({ ...written, ...manifestFields })
if (derived !== json(written)) fs.writeFileSync(manifest, derived)

const sources = fs
  .readdirSync(join(root, 'packages'))
  .toSorted()
  .flatMap((name) => filesIn(`packages/${name}/src`))

const inputs = fingerprint([
  ...['tsconfig.json', 'tsconfig.build.json', 'package.json', 'package-lock.json'].map((it) => [
    it,
    read(join(root, it)),
  ]),
  ...filesIn('scripts'),
  ...sources,
])

if (read(stamp) !== inputs + fingerprint(outputs())) {
  fs.mkdirSync(cache, { recursive: true })
  const scratch = fs.mkdtempSync(join(cache, 'build-'))
  try {
    await build(scratch)
    fs.writeFileSync(stamp, inputs + fingerprint(outputs()))
  } finally {
    fs.rmSync(scratch, { recursive: true })
  }
}
