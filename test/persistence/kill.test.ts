import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, watch } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileStorage } from 'duetto/node'
import { expect, onTestFinished, test } from 'vitest'
import { bundle } from './bundle.js'

test('a process killed in mid-save 100 times leaves a whole file each time', async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'duetto-kill-'))
  onTestFinished(() => rmSync(scratch, { recursive: true }))
  const directory = join(scratch, 'data')
  mkdirSync(directory)
  await bundle('writer.ts', scratch)

  // A kill counts only if it caught a save under way, which its temporary file proves.
  let caught = 0
  for (let attempt = 0; caught < 100; attempt++) {
    expect(attempt, 'attempts to catch a save').toBeLessThan(1000)
    const writer = spawn(process.execPath, [join(scratch, 'main.mjs'), directory])
    let printed = ''
    writer.stdout.on('data', (chunk) => (printed += chunk))
    const watcher = watch(directory, () => printed && writer.kill('SIGKILL'))
    const [, signal] = await once(writer, 'close')
    watcher.close()
    expect(signal).toBe('SIGKILL')

    const { state } = JSON.parse(readFileSync(join(directory, 'log.json'), 'utf8'))
    expect(state.padding === `${state.round % 10}`.repeat(500_000)).toBe(true)
    expect(state.round).toBeGreaterThanOrEqual(Number(printed.trim().split('\n').at(-1)))
    if (readdirSync(directory).some((name) => name.includes(`-${writer.pid}-`))) caught++
  }

  fileStorage(directory).setItem('log', '{}')
  expect(readdirSync(directory), 'leftovers are tidied').toEqual(['log.json'])
}, 600_000)
