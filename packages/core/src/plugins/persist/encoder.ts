import { own, type Data } from '../../data/records.js'
import { toJson } from '../../data/serialize.js'
import { isMount, type Host } from '../host.js'
import { envelope, type Extras } from './format.js'
import { savedError, type PersistOptions, type Place } from './options.js'

/** A text to save, the state that it holds, and why that is not all of the state, if it is not. */
export interface Encoded {
  readonly text: string
  readonly state: Data
  readonly refusal?: Error | undefined
}

/** Turns state into text, and tells once of each value that would not come back as it is. */
export class Encoder {
  private readonly told = new Set<string>()
  /** The keys that have been told of, until all can be saved again. */
  private readonly refused = new Set<string>()
  private last: [value: unknown, json: unknown] | undefined

  constructor(
    private readonly host: Host,
    private readonly options: PersistOptions,
    private readonly place: Place,
  ) {}

  /** @param previous Stands in for each key whose value cannot be saved. */
  encode(state: Data, previous: Data, extras: Extras): Encoded {
    try {
      const text = this.textOf(state, extras)
      this.refused.clear()
      return { text, state }
    } catch {
      const { actions } = this.host
      const refusals: Error[] = []
      const rest = this.savable(state, previous, actions, [], refusals)
      const clean = (old: Data): Data => this.savable(old, {}, actions, [], [])
      const { origin: given } = extras
      const origin = given && {
        ...given,
        saved: clean(given.saved),
        sent: given.sent && clean(given.sent),
      }
      return { text: this.textOf(rest, { ...extras, origin }), state: rest, refusal: refusals[0] }
    }
  }

  private textOf(state: Data, extras: Extras): string {
    const converted = (instance: object, [part, ...path]: readonly unknown[]): void => {
      const kind = instance.constructor?.name
      const topic = `${path[0]} ${kind}`
      if (part !== 'state' || this.told.has(topic)) return
      const problem = `holds ${path.join('.')}, a ${kind}, as what its toJSON gives, so it will not come back as a ${kind}`
      this.tell(this.told, topic, `${problem}. Keep plain data, or list that key under omit`)
    }
    const value = envelope(state, extras, this.options)
    const json = toJson(value, [], converted, this.last)
    this.last = [value, json]
    return JSON.stringify(json, null, this.place.storage.indent)
  }

  private savable(
    state: Data,
    previous: Data,
    actions: object,
    path: string[],
    refusals: Error[],
  ): Data {
    const entries = Object.entries(state).flatMap(([key, value]): [string, unknown][] => {
      const [inner, old] = [[...path, key], own(previous, key)]
      if (isMount(actions, key)) {
        const mounted = own(actions as Data, key) as object
        return [[key, this.savable(value as Data, (old ?? {}) as Data, mounted, inner, refusals)]]
      }
      const fault = faultOf(value, inner)
      if (!fault) return [[key, value]]
      const problem = `was saved without the change to "${inner.join('.')}" (${String(fault.cause)}). List that key under omit`
      refusals.push(this.tell(this.refused, inner.join('.'), problem, fault.cause))
      return Object.hasOwn(previous, key) && !faultOf(old, inner) ? [[key, old]] : []
    })
    return Object.fromEntries(entries)
  }

  private tell(told: Set<string>, topic: string, problemAndFix: string, cause?: unknown): Error {
    const error = savedError(this.host.name, this.place.key, problemAndFix, cause)
    const isNews = !told.has(topic)
    told.add(topic)
    if (isNews) this.host.report(error, 'storage')
    return error
  }
}

function faultOf(value: unknown, path: string[]): { cause: unknown } | undefined {
  try {
    return void toJson(value, [...path])
  } catch (cause) {
    return { cause }
  }
}
