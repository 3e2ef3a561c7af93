import { beforeAll, expect, test } from 'vitest'
import { buildDist } from '../support/build.js'
import { essentials, measureBundle } from './measure.mjs'

beforeAll(buildDist)

test('transitions cost an app at most 3 kB, and nothing unless it imports them', async () => {
  const plain = await measureBundle(essentials('react'))
  const withEntry = await measureBundle(`${essentials('react')}
    export * as transitions from 'duetto/react/transitions'`)
  const own = ({ modules }) => modules.filter(({ name }) => /transitions|branches/.test(name))
  expect(own(plain)).toEqual([])
  expect(own(withEntry)).not.toEqual([])
  expect(withEntry.gzipped - plain.gzipped).toBeLessThanOrEqual(3000)
})

test('a typical React app takes at most 28,700 bytes', async () => {
  expect((await measureBundle(essentials('react'))).gzipped).toBeLessThanOrEqual(28_700)
})
