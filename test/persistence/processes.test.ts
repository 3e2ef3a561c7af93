import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileStorage } from 'duetto/node'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { bundle } from './bundle.js'

const scratch = mkdtempSync(join(tmpdir(), 'duetto-processes-'))
beforeAll(() => bundle('adder.ts', scratch), 60_000)
afterAll(() => rmSync(scratch, { recursive: true }))

test.each([
  ['both run to the end', 'never', 200, null],
  ['one is killed in mid-write', '40', 140, 'SIGKILL'],
])(
  'two processes on one file keep every row when %s',
  async (_, fatal, total, signal) => {
    const directory = join(scratch, fatal)
    const writers = [
      ['a', '100', fatal],
      ['b', '100'],
    ].map((args) =>
      fork(join(scratch, 'main.mjs'), [directory, ...args], { silent: true, execArgv: [] }),
    )
    const printed = writers.map(async ({ stdout }) => (await stdout!.toArray()).join(''))
    const ends = writers.map((writer) => once(writer, 'exit'))
    await Promise.all(writers.map((writer) => once(writer, 'message')))
    for (const writer of writers) writer.send('go')
    expect(await Promise.all(ends)).toEqual([
      [signal ? null : 0, signal],
      [0, null],
    ])

    const acknowledged = (await Promise.all(printed)).join('').trim().split('\n')
    const { rows } = JSON.parse(readFileSync(join(directory, 'list.json'), 'utf8')).state
    expect(acknowledged).toHaveLength(total)
    expect(rows.map(({ id }: { id: string }) => id).sort()).toEqual(acknowledged.sort())
    fileStorage(directory).setItem('list', '{}')
    expect(readdirSync(directory)).toEqual(['list.json'])
  },
  120_000,
)
