import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { root } from '../../scripts/project.mjs'

export const outputDirectory = join(root, 'bench/dist')

/** Aliases that send `duetto` and its entries to the built package, as its `exports` do. */
export function builtEntries() {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  return Object.entries(exports).map(([entry, target]) => ({
    find: new RegExp(`^duetto${entry.slice(1)}$`),
    replacement: join(root, target.module ?? target),
  }))
}

/**
 * Bundles a module as an app's production build would, and returns the file's path. It is not
 * minified, so that profiles have names.
 */
export async function bundleFile(entry, name, { plugins = [], alias = [] } = {}) {
  process.env.NODE_ENV = 'production'
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins,
    resolve: { alias: [...alias, ...builtEntries()] },
    build: {
      outDir: outputDirectory,
      emptyOutDir: false,
      target: 'es2022',
      minify: false,
      modulePreload: false,
      rolldownOptions: {
        input: entry,
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: `${name}.mjs` },
      },
    },
  })
  return join(outputDirectory, `${name}.mjs`)
}
