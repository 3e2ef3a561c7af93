import { posix } from 'node:path'
import { entries } from '../entries.mjs'
import { isClassMember, isTypeMember, keyOf, parse, walk } from './syntax.mjs'

const entryFile = (name) => `dist/${entries[name]}.d.ts`

function fileOf(source, from) {
  if (source in entries) return entryFile(source)
  if (source.startsWith('.')) return posix.join(from, '..', source.replace(/\.js$/, '.d.ts'))
}

/** Lists what a declaration file declares, imports and exports, each with a name and its way on. */
function bindingsOf(path, code) {
  return parse(path, code).body.flatMap((statement) => {
    const file = statement.source && fileOf(statement.source.value, path)
    if (statement.type === 'ExportAllDeclaration') {
      return { name: statement.exported?.name, isExported: true, file, isStar: !statement.exported }
    }
    if (statement.type === 'ImportDeclaration') {
      return statement.specifiers.map((it) => ({
        name: it.local.name,
        file,
        as: it.imported?.name,
      }))
    }
    if (statement.specifiers?.length) {
      return statement.specifiers.map(({ local, exported }) => ({
        name: exported.name,
        isExported: true,
        file: statement.source ? file : path,
        as: local.name,
      }))
    }
    const node = statement.declaration ?? statement
    // Importing a file is enough to apply its `declare module`.
    const isExported = node !== statement || node.type === 'TSModuleDeclaration'
    return (node.declarations ?? [node]).map(({ id }) => ({ name: id?.name, isExported, node }))
  })
}

/** `a` for `a.b.c`. */
const firstName = (name) => name.name ?? firstName(name.left ?? name.object)

/** The keys of `Pick<Name, 'a' | 'b'>`. */
function pickedKeys({ typeName, typeArguments }) {
  if (typeName?.name !== 'Pick' || !typeArguments.params[0].typeName) return undefined
  const [{ typeArguments: generic }, union] = typeArguments.params
  const keys = (union.types ?? [union]).map((it) => it.literal?.value)
  return !generic && keys.every(Boolean) ? keys : undefined
}

/**
 * The names of all members that a program can reach from an entry's types, protected ones included.
 *
 * @param files The compiled files, by their paths from the package's root.
 */
export function publicNames(files) {
  const names = new Set()
  const bindings = new Map()
  const followed = new Set()

  /** Follows one name of a file or, with no name, all of its exports. */
  function follow(path, wanted, picked) {
    const id = [path, wanted, picked].join()
    if (!path || followed.has(id)) return
    followed.add(id)
    if (!bindings.has(path)) bindings.set(path, bindingsOf(path, files.get(path)))
    for (const { name, isExported, isStar, file, as, node } of bindings.get(path)) {
      if (isStar) follow(file, wanted, picked)
      else if (wanted ? name !== wanted : !isExported) continue
      else if (node) collect(path, node, picked)
      else follow(file, as, as && picked)
    }
  }

  function collect(path, declaration, picked) {
    walk(declaration, (node, parent) => {
      if (isClassMember(node) || isTypeMember(node)) {
        const name = keyOf(node)?.name
        if (node.accessibility === 'private') return false
        if (picked && parent === declaration.body && !picked.includes(name)) return false
        names.add(name)
      }
      const keys = pickedKeys(node)
      if (keys) {
        follow(path, firstName(node.typeArguments.params[0].typeName), keys)
        return false
      }
      if (node.type === 'TSImportType') {
        follow(fileOf(node.source.value, path), node.qualifier && firstName(node.qualifier))
      } else if (node.type === 'Identifier' && node !== declaration.id && node !== keyOf(parent)) {
        // This may be a parameter's name. At worst, more names are kept.
        follow(path, node.name)
      }
    })
  }

  for (const name of Object.keys(entries)) follow(entryFile(name))
  return names
}
