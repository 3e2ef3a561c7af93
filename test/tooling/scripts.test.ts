import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { findChromium } from '../../scripts/chromium.mjs'
import { tally } from '../../scripts/tally.mjs'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'

describe('the closing count', () => {
  const report = (status, ...tests) => ({
    testResults: [{ status, assertionResults: tests.map((it) => ({ status: it })) }],
  })

  test.each([
    ['passes', 0, report('passed', 'passed', 'passed'), 2, 0],
    ['failures', 1, report('failed', 'passed', 'failed', 'failed'), 1, 2],
    ['a skipped test as a failure', 0, report('passed', 'passed', 'skipped'), 1, 1],
    ['a file that did not load', 1, report('failed'), 0, 1],
    ['an unhandled error', 1, report('passed', 'passed'), 1, 1],
    ['a crash', null, undefined, 0, 1],
    ['a run with no tests as a failure', 0, { testResults: [] }, 0, 1],
  ])('counts %s', (_name, status, results, passed, failed) => {
    expect(tally(status, results)).toEqual({ passed, failed })
  })
})

describe('finding Chromium', () => {
  const PATH = temporaryDirectory()
  writeFiles(PATH, { chromium: '', other: '' })

  test('looks in the setting, then on PATH', () => {
    expect(findChromium({ PATH, CHROMIUM_PATH: join(PATH, 'other') })).toBe(join(PATH, 'other'))
    expect(findChromium({ PATH })).toBe(join(PATH, 'chromium'))
    expect(findChromium({ PATH: join(PATH, 'empty') })).toBeUndefined()
  })

  test('refuses a setting that names no file', () => {
    expect(() => findChromium({ PATH, CHROMIUM_PATH: join(PATH, 'gone') })).toThrow(/no such file/)
  })
})
