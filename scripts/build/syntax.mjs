import { parseSync } from 'rolldown/utils'

/** The syntax tree of a file. Its path tells JavaScript, TypeScript and declarations apart. */
export function parse(path, code) {
  const { program, errors } = parseSync(path, code, { sourceType: 'module' })
  if (errors.length > 0) throw new Error(`${path}: ${errors[0].message}`)
  return program
}

/** Visits a node and all below it. The children of one for which `visit` gives false are skipped. */
export function walk(node, visit, parent) {
  if (visit(node, parent) === false) return
  for (const key in node) {
    const value = node[key]
    if (Array.isArray(value)) for (const child of value) child?.type && walk(child, visit, node)
    else if (value?.type) walk(value, visit, node)
  }
}

export const isClassMember = ({ type }) => /^(TSAbstract)?(Property|Method)Definition$/.test(type)

export const isTypeMember = ({ type }) => /^TS(Property|Method)Signature$/.test(type)

/** The identifier that names a member or a property, unless the key is computed, quoted or `#private`. */
export function keyOf(node) {
  const key = node.type === 'MemberExpression' ? node.property : node.key
  return !node.computed && key?.type === 'Identifier' ? key : undefined
}
