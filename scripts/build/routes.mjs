// How each kind of tool finds an entry: the fields of package.json, and the small files they name.
import { posix } from 'node:path'
import { entries } from '../entries.mjs'
import { json, specifier } from './files.mjs'
import { inFormat } from './formats.mjs'

const routes = Object.entries(entries).map(([name, source]) => {
  const subpath = name.replace('duetto', '.')
  const shim = `./dist/entries/${name.replaceAll('/', '-')}`
  return {
    subpath,
    source,
    esm: `./dist/${source}.js`,
    types: `./dist/${source}.d.ts`,
    legacy: `./dist/${inFormat('legacy', source)}.js`,
    cjs: `./dist/${inFormat('cjs', source)}.js`,
    require: `${shim}.cjs`,
    requireTypes: `${shim}.d.cts`,
    nodeRequire: `${shim}.node.cjs`,
    nodeImport: `${shim}.node.mjs`,
  }
})

const [core, ...subpaths] = routes

/** The folders beside `dist` that stand in for `exports`, where a tool does not read that. */
export const stubFolders = [...new Set(subpaths.map(({ subpath }) => subpath.split('/')[1]))]

function conditions(route) {
  return {
    // Bundlers take this for `require` too, and so hold one copy.
    module: route.esm,
    // Not `module-sync`: tools that copy a server's files do not know it, and would miss these.
    node: {
      require: { types: route.requireTypes, default: route.nodeRequire },
      default: { types: route.types, default: route.nodeImport },
    },
    require: { types: route.requireTypes, default: route.require },
    default: { types: route.types, default: route.esm },
  }
}

export const manifestFields = {
  files: ['dist', ...stubFolders],
  main: core.require,
  module: core.legacy,
  types: core.types,
  exports: {
    ...Object.fromEntries(routes.map((route) => [route.subpath, conditions(route)])),
    './package.json': './package.json',
  },
}

/** The names that a compiled module exports. */
function exportsOf(path, files) {
  const code = files.get(posix.normalize(path))
  const found = (pattern) => [...code.matchAll(pattern)].map((match) => match[1])
  return [
    ...found(/^export (?:async )?(?:function\*?|class|const|let) ([\w$]+)/gm),
    ...found(/^export {([^}]*)}/gm).flatMap((list) => list.match(/[\w$]+(?=\s*(,|$))/g) ?? []),
    ...found(/^export \* from '(.+)'/gm).flatMap((it) =>
      exportsOf(posix.join(path, '..', it), files),
    ),
  ]
}

function shims(route, files, version) {
  const to = (path) => `'${specifier(route.require, path)}'`
  const copy = to('dist/commonjs/src/one-copy.cjs')
  const key = `Symbol.for('duetto@${version}')`
  const directive = /^'use client'.*\n/.exec(files.get(posix.normalize(route.esm)))?.[0] ?? ''
  const names = [...new Set(exportsOf(route.esm, files))]
  return Object.entries({
    [route.require]: `module.exports = require(${to(route.cjs)})\n`,
    [route.requireTypes]:
      '// @ts-ignore Both formats share their types, so a model from one fits the other.\n' +
      `export * from ${to(route.esm)}\n`,
    [route.nodeRequire]:
      `module.exports = require(${copy}).usesCommonJs(${key})\n` +
      `  ? require(${to(route.cjs)})\n  : require(${to(route.esm)})\n`,
    [route.nodeImport]:
      `${directive}import * as $esm from ${to(route.esm)}\n` +
      `const $load = (globalThis[${key}] ??= false)\n` +
      `export const { ${names.join(', ')} } =\n` +
      `  $load ? $load('${inFormat('cjs', route.source)}') : $esm\n`,
  })
}

/**
 * The folder that a tool finds if it does not read `exports`. It must not be a package itself, or
 * Metro would prefer it to `exports`.
 */
function stubs({ subpath, esm, legacy, require }) {
  const to = (path, from = 'index.js') => specifier(`${subpath}/${from}`, path)
  const formats = 'formats/package.json'
  return Object.entries({
    'index.d.ts': `export * from '${to(esm)}'\n`,
    'index.mjs': `export * from '${to(legacy)}'\n`,
    'index.js': `module.exports = require('./formats')\n`,
    [formats]: json({ main: to(require, formats), module: to(legacy, formats) }),
  }).map(([name, text]) => [`${subpath}/${name}`, text])
}

/** Metro has Jest's conditions, but only Metro follows these fields back to the one ES module. */
function commonJsManifests() {
  const folderOf = ({ cjs }) => cjs.replace(/\/cjs\/.*/, '/cjs')
  return [...new Set(routes.map(folderOf))].map((folder) => {
    const file = `${folder}/package.json`
    const redirects = Object.fromEntries(
      routes
        .filter((route) => folderOf(route) === folder)
        .map(({ cjs, esm }) => [specifier(file, cjs), specifier(file, esm)]),
    )
    return [file, json({ type: 'commonjs', 'react-native': redirects, browser: redirects })]
  })
}

/** The files that lead to the compiled ones, by their paths from the package's root. */
export function routeFiles(compiled, version) {
  return [
    ...routes.flatMap((route) => shims(route, compiled, version)),
    ...subpaths.flatMap(stubs),
    ...commonJsManifests(),
  ].map(([path, text]) => [posix.normalize(path), text])
}
