import { isData, isList } from '../../data/records.js'
import { deserialize, serialize } from '../../data/serialize.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'

/** Copies plain data, with every other value passed through `convert`. */
function mapLeaves(value: unknown, convert: (leaf: unknown) => unknown, path: unknown[]): unknown {
  if (path.includes(value)) return '[circular]'
  const inner = (child: unknown): unknown => mapLeaves(child, convert, [...path, value])
  if (isList(value)) return value.map(inner)
  if (isData(value)) return Object.fromEntries(Object.entries(value).map(inner) as [])
  const type = (value as object | undefined)?.constructor
  if (type === Map) return new Map([...(value as Map<unknown, unknown>)].map(inner) as [])
  if (type === Set) return new Set([...(value as Set<unknown>)].map(inner))
  return type === Date ? value : convert(value)
}

function isReference(value: unknown): value is object {
  return Object(value) === value
}

function nameOf(value: object): string {
  return typeof value === 'function' ? 'function' : (value.constructor?.name ?? 'Object')
}

/**
 * Carries state to the extension and back as JSON. What the store holds by reference travels as
 * a label, such as `[Socket #1]`, and comes back as itself for as long as it is alive.
 */
export class Codec {
  private readonly labels = new WeakMap<object, string>()
  private readonly references = new Map<unknown, WeakRef<object>>()

  encode(value: unknown): unknown {
    const toLabel = (leaf: unknown): unknown =>
      isReference(leaf) ? this.labelOf(leaf) : typeof leaf === 'symbol' ? String(leaf) : leaf
    return JSON.parse(serialize(mapLeaves(snapshotOf(value), toLabel, [])))
  }

  decode(json: unknown): unknown {
    const fromLabel = (leaf: unknown): unknown => {
      if (!this.references.has(leaf)) return leaf
      const reference = this.references.get(leaf)!.deref()
      if (reference) return reference
      throw new Error(`${leaf} no longer exists`)
    }
    return mapLeaves(deserialize(JSON.stringify(json)), fromLabel, [])
  }

  private labelOf(value: object): string {
    let label = this.labels.get(value)
    if (!label) {
      label = `[${nameOf(value)} #${this.references.size + 1}]`
      this.labels.set(value, label)
      this.references.set(label, new WeakRef(value))
    }
    return label
  }
}
