import { beforeAll, describe, expect, it } from 'vitest'
import { buildDist } from '../support/build.js'
import { attempt } from '../support/run.js'
import { compilers } from '../types/compile.js'

beforeAll(async () => void (await buildDist()))

describe.each(compilers)('$name', ({ bin }) => {
  const check = (config) =>
    attempt(process.execPath, [bin, '-p', config], { cwd: import.meta.dirname })

  it("checks the apps and the model types against Duetto's declarations", async () => {
    expect(await check('tsconfig.json')).toEqual({ status: 0, output: '' })
  })

  it("checks the apps against easy-peasy's", async () => {
    expect(await check('tsconfig.published.json')).toEqual({ status: 0, output: '' })
  })
})
