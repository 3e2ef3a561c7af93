import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../support/project.js'
import { pages } from './pages.js'

function anchorsOf({ prose }) {
  return [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )
}

function linksOf({ path, prose }) {
  const link = /\]\(([^)\s]+)[^)]*\)|\b(?:src|srcset|href)="(.+?)"|^\[.+\]: (\S+)/gm
  return [...prose.replace(/`[^`\n]*`/g, '').matchAll(link)]
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((address) => !/^[a-z]+:/.test(address))
    .map((address) => {
      const [file, anchor] = address.split('#')
      return { address, anchor, target: file ? posix.join(posix.dirname(path), file) : path }
    })
}

function resolves({ target, anchor }) {
  const page = pages.find(({ path }) => path === target)
  return page && anchor ? anchorsOf(page).includes(anchor) : existsSync(join(root, target))
}

test.each(pages)('the relative links of $path resolve', (page) => {
  const broken = linksOf(page).filter((link) => !resolves(link))
  expect(broken.map(({ address }) => address)).toEqual([])
})

test('the README links to every page', () => {
  const readme = pages.find(({ path }) => path === 'README.md')
  const manual = pages.filter(({ path }) => path.startsWith('docs/'))
  const targets = linksOf(readme).map(({ target }) => target)
  expect(manual.map(({ path }) => path).filter((path) => !targets.includes(path))).toEqual([])
})
