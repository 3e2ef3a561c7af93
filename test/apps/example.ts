import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll } from 'vitest'
import { binOf } from '../../scripts/project.mjs'
import { pack } from '../packaging/consumer.js'
import { launchChromium } from '../support/chromium.js'
import { root } from '../support/project.js'
import { run, userEnv } from '../support/run.js'
import { temporaryDirectory } from '../support/temporary.js'

const env = { ...userEnv(), NEXT_TELEMETRY_DISABLED: '1', ASTRO_TELEMETRY_DISABLED: '1' }

/** Copies an app to `cwd`, and installs its packages and the packed library there. */
export async function installApp(source: string, cwd: string): Promise<void> {
  const filter = (path: string) => !/^(node_modules|dist|\.next|\.astro)$/.test(basename(path))
  cpSync(source, cwd, { recursive: true, filter })
  const flags = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund']
  await run('npm', ['install', '--include=dev', ...flags, await pack(cwd)], { cwd })
}

/**
 * Installs an example, builds it, and serves it with the framework's command.
 * The result has its fields once the tests run.
 */
export function runningExample(name: string, serve: string[]): { url: string; browser: Browser } {
  const cwd = temporaryDirectory()
  const app = { url: '', browser: undefined as unknown as Browser }
  let stop: (() => Promise<unknown>) | undefined

  beforeAll(async () => {
    await installApp(join(root, 'examples', name), cwd)
    await run('npm', ['run', 'build'], { cwd, env })

    const server = spawn(process.execPath, [binOf(name, name, cwd), ...serve], { cwd, env })
    const closed = once(server, 'close')
    stop = () => (server.kill(), closed)
    app.url = await new Promise((resolve, reject) => {
      let output = ''
      for (const stream of [server.stdout, server.stderr]) {
        stream.on('data', (text) => {
          const url = /http:\/\/127\.0\.0\.1:\d+/.exec((output += text))
          if (url) resolve(url[0])
        })
      }
      closed.then(() => reject(new Error(`The server stopped:\n${output}`)), reject)
    })
    app.browser = await launchChromium()
  })

  afterAll(async () => {
    await app.browser?.close()
    await stop?.()
  })
  return app
}
