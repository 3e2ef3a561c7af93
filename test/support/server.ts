import { fork } from 'node:child_process'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { userEnv } from './run.js'

export interface TestServer {
  /** The origin, with no trailing slash. */
  url: string
  close(): Promise<void>
}

const contentTypes: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
}

/** Serves a handler on a free loopback port. */
export async function serve(handler: RequestListener): Promise<TestServer> {
  const server = createServer(handler)
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        server.closeAllConnections()
      }),
  }
}

/** Serves a directory's files on a free loopback port. */
export function serveDirectory(directory: string): Promise<TestServer> {
  return serve(async (request, response) => {
    // Parsing resolves `..`, so the path stays inside the directory.
    const { pathname } = new URL(request.url!, 'http://127.0.0.1')
    const file = join(directory, pathname, pathname.endsWith('/') ? 'index.html' : '')
    try {
      const body = await readFile(file)
      const type = contentTypes[extname(file)] ?? 'application/octet-stream'
      response.writeHead(200, { 'content-type': type }).end(body)
    } catch {
      // Chromium asks for an icon unbidden, and would log a 404 as an error.
      response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end()
    }
  })
}

/** Runs a script that listens on loopback and then sends its `address()`, in its own process. */
export async function forkServer(script: string, cwd: string) {
  const child = fork(script, { cwd, env: userEnv(), execArgv: ['--expose-gc'], silent: true })
  let output = ''
  for (const stream of [child.stdout!, child.stderr!]) stream.on('data', (it) => (output += it))
  const closed = once(child, 'close')
  const [{ port }] = await Promise.race([
    once(child, 'message'),
    closed.then(() => Promise.reject(new Error(`The server stopped:\n${output}`))),
  ])
  return {
    url: `http://127.0.0.1:${port}`,
    /** What the server has printed since the last call. */
    takeOutput(): string {
      const taken = output
      output = ''
      return taken
    },
    async close(): Promise<void> {
      child.kill()
      await closed
    },
  }
}
