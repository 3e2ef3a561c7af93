import type { DomProps, SpreadProps } from 'duetto'
import { $PROXY, getOwner } from 'solid-js'
import { isSolid1 } from '../compat.js'
import { createValue, isServer } from '../pipeline/compat.js'
import { controlling, refFor, type Behaviour } from './behaviour.js'
import { attributeName, cached, eventOf, toCss } from './names.js'

type Dictionary = Record<string, unknown>

/** Writes one entry of a bag as Solid takes it, or notes that it needs the element. */
type Writer = (props: Dictionary, value: unknown, behaviour: Behaviour) => unknown

/** Attributes whose `true` and `false` are words, and not their presence. */
const WORDED = /^(aria-|data-|(contenteditable|draggable|spellcheck|focusable|value)$)/

function handlerWriter(key: string): Writer {
  const [event, captures] = eventOf(key)
  const name = `on${event}`
  if (captures) {
    return (_, value, behaviour) =>
      value && (behaviour.captures ??= []).push([event.toLowerCase(), value as EventListener])
  }
  return (props, value) => {
    const other = props[name] as EventListener | undefined
    if (!other || !value) return (props[name] = other ?? (value || undefined))
    // `onInput` and `onChange` share an event, and React calls them in that order.
    const both = (key === name ? [value, other] : [other, value]) as EventListener[]
    return (props[name] = (given: Event) => both.forEach((handler) => handler(given)))
  }
}

function attributeWriter(name: string): Writer {
  if (WORDED.test(name)) {
    return (props, value) => (props[name] = typeof value === 'boolean' ? `${value}` : value)
  }
  // Solid 1 knows most flags. For the others it would write "true" and "false".
  const present = /^(download|capture|itemscope|popover)$/.test(name) ? '' : true
  const absent = /^(checked|selected|muted)$/.test(name) ? false : undefined
  return (props, value) =>
    (props[name] = value === true ? present : value === false ? absent : value)
}

const writerOf = /* @__PURE__ */ cached((key): Writer => {
  if (/^on[A-Z]/.test(key)) return handlerWriter(key)
  switch (key) {
    case 'className':
    case 'class':
      return (props, value) =>
        value && (props.class = props.class ? `${props.class} ${value}` : value)
    case 'style':
      return (props, value) => (props.style = typeof value === 'object' ? toCss(value!) : value)
    case 'dangerouslySetInnerHTML':
      return (props, value) => (props.innerHTML = (value as Dictionary).__html)
    case 'defaultValue':
    case 'defaultChecked': {
      const name = !isSolid1() ? key : isServer() ? key.slice(7).toLowerCase() : `prop:${key}`
      return (props, value) => (props[name] = value)
    }
    case 'autoFocus':
      return (props, value, behaviour) => value && (props.autofocus = behaviour.autoFocus = true)
    case 'ref':
    case 'children':
      return (props, value) => (props[key] = value)
    case 'key':
    case 'suppressHydrationWarning':
    case 'suppressContentEditableWarning':
    case '__proto__':
      return () => {}
    default:
      return attributeWriter(attributeName(key))
  }
})

function translate(bag: Dictionary | null | undefined): Dictionary {
  const props: Dictionary = {}
  if (!bag) return props
  const behaviour: Behaviour = {}
  for (const key of Object.keys(bag)) {
    // Reading children creates them, so that is left to the element.
    if (key === 'children' && Object.getOwnPropertyDescriptor(bag, key)!.get) {
      Object.defineProperty(props, key, {
        get: () => bag[key],
        enumerable: true,
        configurable: true,
      })
      continue
    }
    const value = bag[key]
    if (value !== undefined && value !== null) writerOf(key)(props, value, behaviour)
  }
  const { value, checked, onInput, ref } = props
  if (onInput && bag.onChange && (value !== undefined || checked !== undefined)) {
    behaviour.shown = { value, checked }
    props.onInput = controlling(onInput as EventListener)
  }
  if (behaviour.shown ? value !== undefined : Array.isArray(value)) behaviour.picked = { value }
  else if (value === undefined && (bag.defaultValue ?? null) !== null) {
    behaviour.picked = { value: bag.defaultValue, isDefault: true }
  }
  const { shown, captures, autoFocus, picked } = behaviour
  if (shown || captures || autoFocus || picked || typeof ref === 'object') {
    props.ref = refFor(behaviour, ref)
  }
  return props
}

/** Props that are always those that `current` gives. Its keys may change, as `$PROXY` tells Solid. */
function following(current: () => Dictionary): Dictionary {
  return new Proxy<Dictionary>(
    {},
    {
      get: (_, key, proxy) => (key === $PROXY ? proxy : current()[key as string]),
      has: (_, key) => key === $PROXY || key in current(),
      ownKeys: () => Object.keys(current()),
      getOwnPropertyDescriptor: (_, key) =>
        Object.hasOwn(current(), key)
          ? { get: () => current()[key as string], enumerable: true, configurable: true }
          : undefined,
    },
  )
}

/**
 * Makes a bag of attributes and handlers, with React's names and meanings, ready to spread. Call it
 * in JSX, or pass an accessor, and the spread stays reactive.
 *
 * @example
 * render((a) => <input {...domProps(a.inputProps)} />)
 */
export function domProps(
  bag: DomProps | null | undefined | (() => DomProps | null | undefined),
): SpreadProps {
  if (typeof bag !== 'function' && !(bag && $PROXY in bag)) return translate(bag as Dictionary)
  const current = (): Dictionary =>
    translate((typeof bag === 'function' ? bag() : bag) as Dictionary)
  return following(getOwner() ? createValue(current) : current)
}
