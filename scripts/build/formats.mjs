// Each package is compiled to dist/<package>/src, and from there to two folders beside that for
// older tools.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { entries } from '../entries.mjs'
import { binOf, root } from '../project.mjs'
import { json, readAll, replaceFile, specifier } from './files.mjs'

/** The compiler's options for each older format. ES2019 is the newest that webpack 4 parses. */
const olderFormats = {
  legacy: { target: 'es2019', module: 'esnext', verbatimModuleSyntax: true },
  cjs: { target: 'es2019', module: 'commonjs', removeComments: true },
}

/** Where a format has the file that is at `path` in the sources. */
export const inFormat = (format, path) => path.replace('/src/', `/${format}/`)

/** Older tools know neither `import.meta`, nor `node:`, nor a package that imports itself. */
function forOlderTools(format, path, code) {
  const redirect = (name) => {
    if (name in entries) return inFormat(format, specifier(path, `${entries[name]}.js`))
    if (format === 'cjs' && name === '@preact/signals-core') {
      return specifier(path, 'commonjs/src/signals.cjs')
    }
    return inFormat(format, name.replace(/^node:/, ''))
  }
  return code
    .replaceAll('import.meta', '({})')
    .replace(/(?<=^(?:import|export) .*from ['"]|require\(")[^'"]+/gm, redirect)
}

async function emit(project, outDir) {
  const args = [binOf('typescript', 'tsc'), '-p', project, '--outDir', outDir]
  const [status] = await once(
    spawn(process.execPath, args, { cwd: root, stdio: 'inherit' }),
    'close',
  )
  if (status !== 0) throw new Error(`Compiling ${project} failed.`)
  return [...readAll(outDir)]
}

/** Compiles the sources in `scratch`. The files go by their paths from the package's root. */
export async function compile(scratch) {
  const files = await emit('tsconfig.build.json', join(scratch, 'src'))
  return new Map(files.map(([path, code]) => [`dist/${path}`, code]))
}

/** Derives the older formats from compiled modules, so that all have the same names. */
export async function compileOlder(modules, scratch) {
  const rootDir = join(scratch, 'modules')
  const files = [...modules].map(([path, code]) => {
    const file = join(rootDir, path.replace(/\.js$/, '.ts'))
    replaceFile(file, code, scratch)
    return file
  })
  // Without this, the nearest package.json would decide the kind of module.
  replaceFile(join(rootDir, 'package.json'), '{}', scratch)
  const shared = { rootDir, noCheck: true, noResolve: true, lib: ['es5'], types: [] }
  const compiling = Object.entries(olderFormats).map(async ([format, options]) => {
    const project = join(scratch, `${format}.json`)
    const compilerOptions = { ...shared, ...options, useDefineForClassFields: true }
    replaceFile(project, json({ compilerOptions, files }), scratch)
    return (await emit(project, join(scratch, format))).map(([path, code]) => [
      inFormat(format, path),
      forOlderTools(format, path.replace('dist/', ''), code),
    ])
  })
  return (await Promise.all(compiling)).flat()
}
