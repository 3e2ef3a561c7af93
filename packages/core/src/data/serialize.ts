import { DuettoError } from '../errors.js'
import { ARRAY, OBJECT, containerKind, isObject, type Dictionary } from './kinds.js'

// What JSON cannot say is written as { "$type": …, "value": … }.
const TAG = '$type'
/** Room for the deepest state, where a Map counts twice, and for what is wrapped around it. */
const MAX_NESTING = 1100

/** A day, or a time with its zone. Without one, a time would differ from machine to machine. */
const ISO_DATE = /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/

type Pairs = [string, unknown][]

function tagged(type: string, value?: unknown): object {
  return { [TAG]: type, value }
}

function encode(value: unknown, path: unknown[], ancestors: unknown[]): unknown {
  const refuse = (problem: string): never => {
    throw new DuettoError('serialize', `${['value', ...path.slice(0, 12)].join('.')} ${problem}`)
  }
  if (value === undefined) return tagged('undefined')
  if (typeof value === 'bigint') return tagged('BigInt', `${value}`)
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return tagged('Number', '-0')
    return Number.isFinite(value) ? value : tagged('Number', `${value}`)
  }
  if (typeof value === 'function' || typeof value === 'symbol') {
    refuse(`is a ${typeof value}, which cannot be saved. Leave it out, or keep it in a service.`)
  }
  if (!isObject(value)) return value
  // Unlike `instanceof`, this knows the built-ins of other realms.
  const builtIn = Object.prototype.toString.call(value).slice(8, -1)
  // Through a copy, since a subclass may write itself in a way that cannot be read back.
  if (builtIn === 'Date') return tagged('Date', new Date(value as Date).toJSON())
  if (ancestors.includes(value) || ancestors.length > MAX_NESTING) {
    refuse('makes a cycle, or is nested too deep. Refer by id.')
  }

  const inner = (child: unknown, key: unknown): unknown => {
    path.push(key)
    ancestors.push(value)
    const encoded = encode(child, path, ancestors)
    path.pop()
    ancestors.pop()
    return encoded
  }
  const kind = containerKind(value)
  if (kind === ARRAY) return Array.from(value as unknown[], inner)
  if ((builtIn === 'Map' || builtIn === 'Set') && value.constructor.name === builtIn) {
    return tagged(builtIn, Array.from(value as Iterable<unknown>, inner))
  }
  if (kind === OBJECT) {
    const entries = Object.entries(value).map(([key, child]) => [key, inner(child, key)])
    return Object.hasOwn(value, TAG) ? tagged('Object', entries) : Object.fromEntries(entries)
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return inner(value.toJSON(), 'toJSON()')
  }
  return refuse(
    `is a ${value.constructor?.name}, which cannot be saved. Give it a toJSON method, or keep plain data.`,
  )
}

function isIsoDate(text: string): boolean {
  const day = ISO_DATE.exec(text)?.[1]
  // Engines roll 30 February over into March.
  return !!day && !Number.isNaN(Date.parse(text)) && !!new Date(day).toJSON()?.startsWith(day)
}

function decode(json: unknown): unknown {
  if (!isObject(json)) return json
  if (Array.isArray(json)) return json.map(decode)
  const { [TAG]: type, value } = json as Dictionary
  const text = typeof value === 'string' ? value : ''
  const isList = Array.isArray(value)
  const isPairs = isList && value.every((pair) => Array.isArray(pair) && pair.length === 2)
  if (type === 'undefined') return undefined
  if (type === 'Number' && /^(NaN|-?Infinity|-0)$/.test(text)) return Number(text)
  if (type === 'BigInt' && /^-?\d+$/.test(text)) return BigInt(text)
  if (type === 'Date' && (value === null || isIsoDate(text))) return new Date(text)
  if (type === 'Set' && isList) return new Set(value.map(decode))
  if (type === 'Map' && isPairs) return new Map(decode(value) as Pairs)
  if (type === 'Object' && isPairs) return Object.fromEntries(decode(value) as Pairs)
  if (type !== undefined) {
    throw new DuettoError(
      'deserialize',
      `Cannot read a value of the ${TAG} ${JSON.stringify(type)}: ${JSON.stringify(value)?.slice(0, 40)}. Pass text from serialize().`,
    )
  }
  return Object.fromEntries(Object.entries(json).map(([key, child]) => [key, decode(child)]))
}

/**
 * Turns a value into JSON text that is safe inside a `<script>` element. It keeps `Date`, `Map`,
 * `Set`, `BigInt`, `undefined` and non-finite numbers.
 *
 * @param indent Spaces per level, for text that people read.
 * @example
 * `<script type="application/json" id="state">${serialize(scope.snapshot())}</script>`
 */
export function serialize(value: unknown, indent?: number): string {
  return JSON.stringify(encode(value, [], []), null, indent).replace(
    /[<>\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Reads what `serialize` wrote. Text that is no JSON throws a `SyntaxError`. Nothing checks the `T`. */
export function deserialize<T = Record<string, object>>(text: string): T {
  return decode(JSON.parse(text)) as T
}
