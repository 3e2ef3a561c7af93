import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { root } from '../support/project.js'

export interface Block {
  language: string
  title?: string
  code: string
  /** The line of the opening fence. */
  line: number
}

export interface Page {
  path: string
  text: string
  /** The text outside code blocks. */
  prose: string
  blocks: Block[]
}

const fence = /^ *(`{3,})(\w*)(.*)\n([^]*?)^ *\1$/gm

function readPage(path: string): Page {
  const text = readFileSync(join(root, path), 'utf8')
  const blocks = [...text.matchAll(fence)].map((match) => ({
    language: match[2]!,
    title: /title="(.+?)"/.exec(match[3]!)?.[1],
    code: match[4]!,
    line: text.slice(0, match.index).split('\n').length,
  }))
  return { path, text, blocks, prose: text.replace(fence, '') }
}

/** The README and every page of the manual. */
export const pages: Page[] = ['.', 'docs']
  .flatMap((folder) => readdirSync(join(root, folder)).map((name) => posix.join(folder, name)))
  .filter((path) => path.endsWith('.md'))
  .map(readPage)
