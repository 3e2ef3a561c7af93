// Chooses the members whose names the build shortens. A name changes everywhere or nowhere, so it
// stays as soon as one use of it may be seen from outside. To keep a name, quote it: `value['name']`.
// node_modules/.cache/duetto/names.json lists the result, for reading a stack trace.
import { createRequire } from 'node:module'
import { realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from '../project.mjs'
import { readAll } from './files.mjs'
import { publicNames } from './public-names.mjs'
import { isClassMember, isTypeMember, keyOf, parse, walk } from './syntax.mjs'

/** The code that talks to no storage, tool or framework. Elsewhere, any plain object may leave. */
const INWARD = /^packages\/core\/src\/(?!plugins\/|data\/serialize)/

const installed = (name) => realpathSync(join(root, 'node_modules', name))

/** Whatever looks like a member, in the types in some folders. */
function membersIn(folders) {
  const member =
    /(?:^|[{;])[ \t]*(?:(?:readonly|static|get|set|declare|var|function) )*(\w+)\??[:(<]/gm
  return folders
    .flatMap((folder) => [...readAll(folder, /\.d\.m?ts$/).values()])
    .flatMap((text) => Array.from(text.matchAll(member), (match) => match[1]))
}

/** The members of the platform and of the libraries that we use. The core meets only signals. */
function foreignNames(sources) {
  const compiler = createRequire(join(installed('typescript'), 'package.json')).resolve(
    `@typescript/typescript-${process.platform}-${process.arch}/package.json`,
  )
  const outside = sources.filter(([path]) => !path.startsWith('packages/core/'))
  const { used } = survey(outside)
  const libraries = ['@types/node', '@types/react', 'redux', 'solid-js'].map(installed)
  return [
    ...membersIn([dirname(compiler), installed('@preact/signals-core')]),
    ...membersIn(libraries).filter((name) => used.has(name)),
  ]
}

/** Sorts the names in the sources by what is done with them. */
function survey(sources) {
  const [declared, written, read, kept] = [new Set(), new Set(), new Set(), new Set()]
  const uses = new Map()
  for (const [path, code] of sources) {
    const isInward = INWARD.test(path)
    const namespaces = new Set()
    walk(parse(path, code), (node, parent) => {
      const { type, parameter } = node
      if (type === 'Literal') kept.add(node.value)
      if (type === 'TemplateElement') kept.add(node.value.cooked)
      if (type === 'TSEnumMember') kept.add(node.id.name)
      if (type === 'ImportNamespaceSpecifier') namespaces.add(node.local.name)

      const { name } = (parameter ? (parameter.left ?? parameter) : keyOf(node)) ?? {}
      if (!name) return
      if (isInward) uses.set(name, (uses.get(name) ?? 0) + 1)
      if (type === 'MemberExpression') {
        const isAssigned = parent.type === 'AssignmentExpression' && parent.left === node
        if (isAssigned) written.add(name)
        if (!isAssigned || parent.operator !== '=') read.add(name)
        if (namespaces.has(node.object.name)) kept.add(name)
      } else if (parameter || isClassMember(node)) {
        declared.add(name)
        if (!node.declare) written.add(name)
      } else if (!isInward) kept.add(name)
      else if (isTypeMember(node)) declared.add(name)
      else if (parent.type === 'ObjectPattern') read.add(name)
      else written.add(name)
    })
  }
  // What we only read, someone else writes. What we only write, someone else reads.
  const own = [...declared].filter((it) => written.has(it) && read.has(it) && !kept.has(it))
  return { own, uses, used: new Set([...written, ...read, ...kept]) }
}

/** The commonest in minified code come first, which gzip rewards. `_t` often means "translate". */
const LETTERS = 'enrisoaclufdpmhgvybxSCwTEDOkAjMNPFILRzBVHUWGKqJYXZQ'

function letters(index) {
  const rest = Math.floor(index / LETTERS.length)
  return LETTERS[index % LETTERS.length] + (rest > 0 ? letters(rest - 1) : '')
}

/**
 * Maps each internal name to a short one, the shortest to the most used. Each starts with `_`,
 * since an object may also hold users' keys, and those are often single letters.
 *
 * @param sources Pairs of a source's path from the package's root, and its text.
 * @param compiled The compiled files, by their paths from the package's root.
 */
export function shortNames(sources, compiled) {
  const typed = sources.filter(([path]) => path.endsWith('.ts'))
  const { own, uses, used } = survey(typed)
  const taken = new Set([...publicNames(compiled), ...foreignNames(typed)])
  const count = (name) => uses.get(name) ?? 0
  let index = 0
  const nextName = () => {
    const name = `_${letters(index++)}`
    return taken.has(name) || used.has(name) ? nextName() : name
  }
  return new Map(
    own
      .filter((name) => /^[a-z]\w{3}/.test(name) && !taken.has(name))
      .toSorted((a, b) => count(b) - count(a) || (a < b ? -1 : 1))
      .map((name) => [name, nextName()]),
  )
}
