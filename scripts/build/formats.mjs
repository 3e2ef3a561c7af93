// Each package is compiled three times: to dist/<package>/src as it is, and to two folders beside
// that for older tools.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { entries } from '../entries.mjs'
import { binOf, root } from '../project.mjs'
import { readAll, specifier } from './files.mjs'

// ES2019 is the newest syntax that webpack 4 parses.
const older = '--target es2019 --useDefineForClassFields --declaration false'
const commonJs = '--module commonjs --moduleResolution bundler --verbatimModuleSyntax false'

/** The compiler's options for each format. */
export const formats = { src: '', legacy: older, cjs: `${older} ${commonJs} --removeComments` }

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

/** Compiles one format in `scratch`. Its files go by their paths from the package's root. */
export async function compile(format, scratch) {
  const outDir = join(scratch, format)
  const flags = formats[format].match(/\S+/g) ?? []
  const args = [binOf('typescript', 'tsc'), '-p', 'tsconfig.build.json', '--outDir', outDir]
  const compiler = spawn(process.execPath, [...args, ...flags], { cwd: root, stdio: 'inherit' })
  const [status] = await once(compiler, 'close')
  if (status !== 0) throw new Error(`Compiling the ${format} format failed.`)
  return [...readAll(outDir)].map(([path, code]) => [
    `dist/${inFormat(format, path)}`,
    format === 'src' ? code : forOlderTools(format, path, code),
  ])
}
