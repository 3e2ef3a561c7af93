import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { basename, join } from 'node:path'
import { runnerImport } from 'vite'
import { root } from '../../scripts/project.mjs'
import { bundleFile } from '../harness/bundle.mjs'

const html = `<!doctype html>
<meta charset="utf-8">
<link rel="icon" href="data:,">
<style>
  body { font: 14px/20px sans-serif }
  table { width: 600px; table-layout: fixed; border-spacing: 0 }
  .selected { background: gold }
</style>
<main></main>`

/** Serves the page and the given scripts. Isolating it gives its clock a step of 5 µs. */
async function serve(scripts) {
  const server = createServer((request, response) => {
    const script = scripts.get(request.url)
    response.writeHead(200, {
      'content-type': script ? 'text/javascript' : 'text/html',
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    })
    response.end(script ? readFileSync(script) : html)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

async function recordProfile(page, work) {
  const session = await page.context().newCDPSession(page)
  await session.send('Profiler.enable')
  await session.send('Profiler.setSamplingInterval', { interval: 200 })
  await session.send('Profiler.start')
  await work()
  return (await session.send('Profiler.stop')).profile
}

/** Starts Chromium. Each cell gets a browser context, and so a renderer process, of its own. */
export async function startBrowser() {
  const cellScript = await bundleFile(join(root, 'bench/page/cell.mjs'), 'page-cell')
  const { module: support } = await runnerImport(join(root, 'test/support/chromium.ts'))
  const browser = await support.launchChromium()
  const scripts = new Map([['/cell.mjs', cellScript]])
  const server = await serve(scripts)

  function openCell(workload, bundle) {
    const appUrl = `/${basename(bundle)}`
    scripts.set(appUrl, bundle)
    const opening = browser.newPage()
    const ready = opening.then(async (page) => {
      await page.goto(`http://127.0.0.1:${server.address().port}/`)
      return page.evaluateHandle(
        async ([url, id]) => (await import('/cell.mjs')).open(await import(url), id),
        [appUrl, workload.id],
      )
    })
    return {
      ready,
      async request(name, duration) {
        const cell = await ready
        const send = () => cell.evaluate((own, [key, ms]) => own[key](ms), [name, duration])
        return name === 'profile' ? recordProfile(await opening, send) : send()
      },
      close: async () => (await opening).close(),
    }
  }

  return {
    host: `Chromium ${browser.version()}, headless`,
    openCell,
    async stop() {
      await browser.close()
      server.close()
    },
  }
}
