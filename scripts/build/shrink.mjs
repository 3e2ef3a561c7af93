// Edits compiled modules in place. A minifier would print them anew, without their comments.
import { keyOf, parse, walk } from './syntax.mjs'

/** The field that a statement such as `this.name = name` assigns. */
function fieldAssignedBy({ expression }) {
  const target = expression?.operator === '=' ? expression.left : undefined
  return target?.object?.type === 'ThisExpression' ? keyOf(target)?.name : undefined
}

/** The fields that a class only declares and its constructor always assigns, so no shape changes. */
function redundantFields({ body: members }) {
  const statements = members.find((it) => it.kind === 'constructor')?.value.body.body ?? []
  const assigned = statements.map(fieldAssignedBy).filter(Boolean)
  return members.filter((it) => !it.value && !it.static && assigned.includes(keyOf(it)?.name))
}

/** Gives a module's members their short names, and drops its redundant fields. */
export function shrink(path, code, names) {
  const edits = []
  const dropped = new Set()
  walk(parse(path, code), (node) => {
    if (dropped.has(node)) return false
    if (node.type === 'ClassBody') {
      for (const field of redundantFields(node)) {
        const start = node.body[node.body.indexOf(field) - 1]?.end ?? node.start + 1
        edits.push({ start, end: field.end, text: '' })
        dropped.add(field)
      }
    }
    const key = keyOf(node)
    const short = names.get(key?.name)
    if (short) edits.push({ ...key, text: node.shorthand ? `${short}: ${key.name}` : short })
  })
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
      code,
    )
}
