import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pack } from '../packaging/consumer.js'
import { linkPackage } from '../support/app.js'
import { run } from '../support/run.js'

/** The directory whose `node_modules` holds the tools. */
export const tools = import.meta.dirname

/** The text of a file in the fixture app. */
export const fixture = (name: string) => readFileSync(join(tools, 'app', name), 'utf8')

/** Unpacks the tarball into `directory`'s `node_modules`, beside its dependencies and both frameworks. */
export async function installLibrary(directory: string): Promise<void> {
  const target = join(directory, 'node_modules/duetto')
  mkdirSync(target, { recursive: true })
  await run('tar', ['-xzf', await pack(directory), '--strip-components=1'], { cwd: target })
  const packages = ['@preact/signals-core', 'redux', 'react', 'react-dom', 'solid-js']
  for (const name of [...packages, '@types/react', '@types/react-dom']) linkPackage(directory, name)
}
