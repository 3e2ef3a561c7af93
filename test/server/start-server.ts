import { join } from 'node:path'
import { buildApp, createApp, type Framework } from '../support/app.js'
import { forkServer } from '../support/server.js'

/**
 * Builds the app and serves it from a process of its own, so that the heap is the server's alone.
 * It is built for development, where frameworks warn about a mismatch.
 */
export async function startServer(directory: string, framework: Framework) {
  const mode = 'development'
  await createApp(directory, join(import.meta.dirname, 'app'), framework, {
    plugin: framework.kind === 'solid' ? { ssr: true, dev: true } : {},
    build: {
      minify: false,
      emptyOutDir: false,
      rolldownOptions: { input: 'client.tsx', output: { entryFileNames: '[name].js' } },
    },
  })
  await buildApp(directory, framework, { mode })
  await buildApp(directory, framework, { mode, args: ['--ssr=server.ts'] })

  const server = await forkServer('server.js', join(directory, 'dist'))
  const address = (path: string, query = {}) => `${server.url}${path}?${new URLSearchParams(query)}`
  const ask = async (path: string, query = {}) => (await fetch(address(path, query))).json()

  return {
    ...server,
    address,
    ask,
    html: async (query: object) => (await fetch(address('/', query))).text(),
    open: (...gates: string[]) =>
      ask(
        '/open',
        gates.map((gate) => ['gate', gate]),
      ),
  }
}
