import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { sourceAliases } from '../support/project.js'

/** Builds a program in ./fixtures, with the library, into `outDir/main.mjs`. */
export async function bundle(fixture: string, outDir: string) {
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    resolve: { alias: sourceAliases },
    build: {
      outDir,
      emptyOutDir: false,
      minify: false,
      rolldownOptions: {
        input: fileURLToPath(new URL(`fixtures/${fixture}`, import.meta.url)),
        external: /^node:/,
        output: { entryFileNames: 'main.mjs' },
      },
    },
  })
}
