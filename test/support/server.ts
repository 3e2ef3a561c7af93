import { readFile } from 'node:fs/promises'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'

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
