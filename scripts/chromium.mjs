import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'chrome.exe']

export const noChromium =
  'Browser tests need Chromium, and there is none on PATH. ' +
  'Install it, or set CHROMIUM_PATH to a Chromium or Chrome executable.'

/** The browser named by `CHROMIUM_PATH`, or else the first on `PATH`, if there is one. */
export function findChromium(env = process.env) {
  if (env.CHROMIUM_PATH) {
    if (existsSync(env.CHROMIUM_PATH)) return env.CHROMIUM_PATH
    throw new Error(`CHROMIUM_PATH is ${env.CHROMIUM_PATH}, but there is no such file.`)
  }
  const directories = (env.PATH ?? '').split(delimiter).filter(Boolean)
  return commands
    .flatMap((command) => directories.map((directory) => join(directory, command)))
    .find((file) => existsSync(file))
}
