import { readFileSync } from 'node:fs'
import { DEV, Branch } from 'duetto/adapter'
import { expect, test } from 'vitest'
import { root } from '../support/project.js'

test('this project runs the build, in production', () => {
  const names = JSON.parse(readFileSync(`${root}node_modules/.cache/duetto/names.json`, 'utf8'))
  const shortened = Object.keys(new Branch(() => {})).filter((key) =>
    Object.values(names).includes(key),
  )
  expect(shortened).not.toEqual([])
  expect(DEV).toBe(false)
})
