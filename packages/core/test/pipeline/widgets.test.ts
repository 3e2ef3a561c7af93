import {
  DuettoError,
  controlled,
  derive,
  elements,
  mergeDomProps,
  pipeline,
  run,
  uniqueId,
} from 'duetto'
import { describe, expect, test, vi } from 'vitest'

describe('with no UI', () => {
  const widget = pipeline('Widget')
    .with(controlled('open', false))
    .with(elements('panel'))
    .with(uniqueId('id'))

  test('controlled follows set, then the prop', () => {
    const onOpenChange = vi.fn()
    const { args, setProps } = run(widget, { props: { onOpenChange } })
    args.open.set((open) => !open)
    expect(args.open).toEqual({ value: true, set: args.open.set })
    setProps({ open: false, onOpenChange })
    args.open.set(true)
    expect([args.open.value, onOpenChange.mock.calls]).toEqual([false, [[true], [true]]])
  })

  test('a ref holds whatever a test gives it, and ids differ', () => {
    const { args } = run(widget)
    const stub = { focus() {} }
    expect(args.elements.panel.current).toBe(null)
    args.elements.panel(stub)
    expect(args.elements.panel.current).toBe(stub)
    expect(args.id).not.toBe(run(widget).args.id)
  })

  test('each stage runs alone', () => {
    expect(widget.stage('open')({ props: { defaultOpen: true } }).value).toBe(true)
    expect(widget.stage('elements')().panel.current).toBe(null)
    expect(widget.stage('id')()).toBeTypeOf('string')
  })

  test('misuse names the pipeline', () => {
    expect(() => widget.with(elements(['a'] as never))).toThrow(/\[Widget\].*needs names/)
    expect(() => widget.with(controlled(undefined as never, 0))).toThrow(/\[Widget\].*name/)
    expect(() => widget.with(uniqueId(undefined as never))).toThrow(/\[Widget\].*name/)
    expect(() => widget.force(derive('elements', () => 1))).toThrow(/\[Widget\].*merges by key/)
  })
})

describe('mergeDomProps', () => {
  test('calls every handler in order, with all the arguments', () => {
    const log: unknown[] = []
    const bag = (name: string) => ({
      onPick: (...params: unknown[]) => log.push([name, ...params]),
    })
    mergeDomProps(bag('a'), { onPick: undefined }, bag('b'), { onPick: null }, bag('c')).onPick(
      1,
      2,
    )
    expect(log).toEqual([
      ['a', 1, 2],
      ['b', 1, 2],
      ['c', 1, 2],
    ])
  })

  test('joins classes and styles, lets the later win elsewhere, and changes no bag', () => {
    const once = () => {}
    const first = Object.freeze({
      className: 'a',
      style: Object.freeze({ top: 1, left: 1 }),
      id: 'a',
      hidden: true,
      title: 'a',
      once() {},
    })
    const second = {
      className: 'b',
      style: { top: 2, left: undefined },
      id: undefined,
      hidden: false,
      title: null,
      once,
    }
    expect(mergeDomProps(first, null, { className: '' }, false, second, undefined)).toEqual({
      className: 'a b',
      style: { top: 2, left: 1 },
      id: 'a',
      hidden: false,
      title: null,
      once,
    })
  })

  test('leaves lazy children unread', () => {
    const create = vi.fn(() => 'child')
    const merged = mergeDomProps(
      { children: 'first' },
      {
        get children() {
          return create()
        },
      },
    )
    expect(create).not.toHaveBeenCalled()
    expect(merged.children).toBe('child')
  })

  test('takes __proto__ for an ordinary key', () => {
    const merged = mergeDomProps(JSON.parse('{ "__proto__": { "id": "a" } }') as object)
    expect(Object.getPrototypeOf(merged)).toBe(Object.prototype)
  })

  test('refuses what it would otherwise lose', () => {
    expect(() => mergeDomProps(() => ({}))).toThrow(DuettoError)
    expect(() => mergeDomProps({ style: { top: 0 } }, { style: 'left: 0' })).toThrow(
      /style is a string/,
    )
  })
})
