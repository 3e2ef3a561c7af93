import { spawn } from 'node:child_process'
import { stripVTControlCharacters } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { launchChromium, openPage } from '../support/chromium.js'
import { root } from '../support/project.js'
import { userEnv } from '../support/run.js'
import { button, partsOf } from './driver.js'

/** Runs `npm start` until the test ends, and returns the address that it prints. */
function start(): Promise<string> {
  const child = spawn('npm', ['start', '--', '--host', '127.0.0.1'], {
    cwd: root,
    env: { ...userEnv(), BROWSER: 'none' },
    // In its own process group, so that Vite ends along with npm.
    detached: true,
  })
  onTestFinished(() => {
    if (child.pid && child.exitCode === null) process.kill(-child.pid)
  })
  return new Promise((resolve, reject) => {
    let output = ''
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += text
        const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(stripVTControlCharacters(output))
        if (address) resolve(address[0])
      })
    }
    child.on('error', reject).on('close', () => reject(new Error(`npm start ended:\n${output}`)))
  })
}

test('npm start serves a working cart, and development mode warns on no page', async () => {
  const address = await start()
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const { page, problems } = await openPage(browser, address)
  const { react, solid, expectBoth } = partsOf(page)

  await button(react, 'Add Metronome').click()
  await button(solid, 'Add Violin strings').click()
  await expectBoth('.checkout button', 'Pay €95')
  await expectBoth('.meter b', '2')
  await button(solid, 'Pay €95').click()
  await expectBoth('.checkout output', 'Paid €95. Grazie!')

  for (const slug of ['search', 'notes', 'settings', 'table', 'islands', 'layout', 'cart']) {
    await page.locator(`nav [href="#/${slug}"]`).click()
    await page.locator(`[data-example=${slug}] > :first-child .renders`).first().waitFor()
  }
  expect(problems).toEqual([])
}, 240_000)
