import { DuettoError } from '../errors.js'
import { ARRAY, OBJECT, containerKind, isDate, isObject, type Dictionary } from './kinds.js'

// What JSON cannot say is written as { "$type": …, "value": … }.
const TAG = '$type'
/** Room for the deepest state, where a Map counts twice, and for what is wrapped around it. */
const MAX_NESTING = 1100

/** A day, or a time with its zone. Without one, a time would differ from machine to machine. */
const DATE =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?:Z|UTC|GMT|(?:UTC|GMT)?([+-]\d\d)(?::?(\d\d))?))?$/i

type Pairs = [string, unknown][]

function tagged(type: string, value?: unknown): object {
  return { [TAG]: type, value }
}

/**
 * Makes a value fit for `JSON.stringify`. Parts that are fit already are not copied.
 * @param path Names the value in an error.
 * @param converted Hears of each instance that will come back as something else.
 * @param last An earlier value and its result. Frozen parts that stayed in place are not visited.
 */
export function toJson(
  root: unknown,
  path: unknown[],
  converted?: (instance: object, path: readonly unknown[]) => void,
  last?: readonly [value: unknown, json: unknown],
): unknown {
  const ancestors: unknown[] = []

  function refuse(problem: string): never {
    throw new DuettoError('serialize', `${path.slice(0, 13).join('.')} ${problem}`)
  }

  function encode(value: unknown, old?: unknown, oldJson?: unknown): unknown {
    if (value === undefined) return tagged('undefined')
    if (typeof value === 'bigint') return tagged('BigInt', `${value}`)
    if (typeof value === 'function' || typeof value === 'symbol') {
      refuse(`is a ${typeof value}, which cannot be saved. Leave it out, or keep it in a service.`)
    }
    if (isPlain(value)) return value
    if (!isObject(value)) return tagged('Number', Object.is(value, -0) ? '-0' : `${value}`)
    if (value === old && Object.isFrozen(value)) return oldJson
    if (ancestors.includes(value) || ancestors.length > MAX_NESTING) {
      refuse('makes a cycle, or is nested too deep. Refer by id.')
    }
    ancestors.push(value)
    const kind = containerKind(value)
    const isGuide = isObject(old) && containerKind(old) === kind && !(TAG in old)
    const olds = isGuide ? (old as Dictionary) : undefined
    const jsons = isGuide ? (oldJson as Dictionary) : undefined
    const json =
      kind === ARRAY
        ? encodeList(value as unknown[], olds, jsons)
        : kind === OBJECT
          ? encodeRecord(value as Dictionary, olds, jsons)
          : encodeInstance(value)
    ancestors.pop()
    return json
  }

  function encodeAt(
    child: unknown,
    key: PropertyKey,
    olds?: Dictionary,
    jsons?: Dictionary,
  ): unknown {
    path.push(key)
    const json = encode(child, olds?.[key], jsons?.[key])
    path.pop()
    return json
  }

  function encodeList(list: unknown[], olds?: Dictionary, jsons?: Dictionary): unknown {
    let copy = 'toJSON' in list ? [...list] : undefined
    for (let index = 0; index < list.length; index++) {
      const item = list[index]
      const json = isPlain(item) ? item : encodeAt(item, index, olds, jsons)
      if (json !== item) (copy ??= [...list])[index] = json
    }
    return copy ?? list
  }

  function encodeRecord(record: Dictionary, olds?: Dictionary, jsons?: Dictionary): unknown {
    let copy = 'toJSON' in record ? { ...record } : undefined
    for (const key in record) {
      const child = record[key]
      if (isPlain(child) || !Object.hasOwn(record, key)) continue
      const json = encodeAt(child, key, olds, jsons)
      if (json !== child) (copy ??= { ...record })[key] = json
    }
    return TAG in record ? tagged('Object', Object.entries(copy ?? record)) : (copy ?? record)
  }

  function encodeInstance(value: object): unknown {
    // Unlike `instanceof`, this knows the built-ins of other realms.
    const builtIn = Object.prototype.toString.call(value).slice(8, -1)
    const name = value.constructor?.name
    if (builtIn === 'Date') {
      if (name !== builtIn && !isDate(value)) converted?.(value, path)
      // A subclass may write itself in a way that cannot be read back.
      return tagged('Date', new Date(+value).toJSON())
    }
    if ((builtIn === 'Map' || builtIn === 'Set') && name === builtIn) {
      return tagged(builtIn, encodeList([...(value as Iterable<unknown>)]))
    }
    if ('toJSON' in value && typeof value.toJSON === 'function') {
      converted?.(value, path)
      return encodeAt(value.toJSON(), 'toJSON()')
    }
    refuse(`is a ${name}, which cannot be saved. Give it a toJSON method, or keep plain data.`)
  }

  return encode(root, last?.[0], last?.[1])
}

/** Whether JSON has a word for a value that is no container. */
function isPlain(value: unknown): boolean {
  return typeof value === 'number'
    ? Number.isFinite(value) && !Object.is(value, -0)
    : typeof value === 'string' || typeof value === 'boolean' || value === null
}

function readDate(text: string): Date | undefined {
  const [, day, time = '00:00', hours = '+00', minutes = '00'] = DATE.exec(text.trim()) ?? []
  const date = new Date(`${day}T${time.replace(',', '.')}${hours}:${minutes}`)
  // Engines roll 30 February over into March.
  return day && date.toJSON() && new Date(day).toJSON()?.startsWith(day) ? date : undefined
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
  const date = type === 'Date' && (value === null ? new Date(NaN) : readDate(text))
  if (date) return date
  if (type === 'Set' && isList) return new Set(value.map(decode))
  if (type === 'Map' && isPairs) return new Map(decode(value) as Pairs)
  if (type === 'Object' && isPairs) return Object.fromEntries(decode(value) as Pairs)
  if (type !== undefined) {
    const fix = type === 'Date' ? ', or write a real day and its zone: 2026-01-02T03:04:05Z' : ''
    throw new DuettoError(
      'deserialize',
      `Cannot read a value of the ${TAG} ${JSON.stringify(type)}: ${JSON.stringify(value)?.slice(0, 40)}. Pass text from serialize()${fix}.`,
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
  return JSON.stringify(toJson(value, ['value']), null, indent).replace(
    /[<>\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Reads what `serialize` wrote. Text that is no JSON throws a `SyntaxError`. Nothing checks the `T`. */
export function deserialize<T = Record<string, object>>(text: string): T {
  return decode(JSON.parse(text)) as T
}
