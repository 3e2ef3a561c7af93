import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { buildApp, createApp, frameworks } from '../support/app.js'
import { sharedChromium } from '../support/browser.js'
import { run } from '../support/run.js'
import { serveDirectory } from '../support/server.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'

const apps = temporaryDirectory()
const openTab = sharedChromium()
const mode = 'development'

test.each(frameworks.filter(({ kind }) => kind === 'solid'))(
  '$name renders Each on a server, and keeps those elements when it hydrates',
  async (framework) => {
    const app = join(apps, `${framework.major}`)
    await createApp(app, join(import.meta.dirname, 'app'), framework, {
      plugin: { ssr: true, dev: true },
      build: {
        emptyOutDir: false,
        rolldownOptions: { input: 'client.tsx', output: { entryFileNames: '[name].js' } },
      },
    })
    await buildApp(app, framework, { mode })
    await buildApp(app, framework, { mode, args: ['--ssr=server.tsx'] })
    const html = await run(process.execPath, ['dist/server.js'], { cwd: app })
    writeFiles(app, { 'dist/index.html': `<!doctype html>${html}` })
    const server = await serveDirectory(join(app, 'dist'))
    onTestFinished(() => server.close())

    const { page, problems } = await openTab(server.url)
    const served = await page.$$('li')
    const texts = () => Promise.all(served.map((item) => item.textContent()))
    expect(await texts()).toEqual(['a true', '<b> false', '#a', '#<b>', 'none'])
    await page.evaluate(`import('./client.js')`)
    await served[1].click()
    await expect.poll(texts).toEqual(['a false', '<b>! true', '#a', '#<b>!', 'none'])
    expect([await page.locator('li').allTextContents(), problems]).toEqual([await texts(), []])
  },
)
