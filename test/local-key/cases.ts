import { derive, effect, handlers, local, model, pipeline } from 'duetto'
import { expect, onTestFinished, test, vi } from 'vitest'

/** `mount(logic, props)` gives `args()`, `text()`, `act(change)`, `setProps(next)` and `unmount()`. */
export function keyCases(mount): void {
  test('a new key brings a fresh store, after the old one has stopped', () => {
    const log = []
    const editor = model('editor', (text) => ({ text })).effect(({ state }) => {
      const first = state.text[0]
      log.push(`+${first}`)
      return () => log.push(`-${first}`)
    })
    const stores = new Set()
    const logic = pipeline()
      .with(local('form', editor, (a) => a.props.text, { key: (a) => a.props.id }))
      .with(derive('loud', (a) => a.form.state.text.toUpperCase()))
      .with(handlers({ type: (a) => a.form.actions.setText((text) => `${text}!`) }))
      .with(effect('open', (a) => void stores.add(a.form)))
    const view = mount(logic, { id: 1, text: 'a' })
    const { type } = view.args().handlers
    view.setProps({ id: 1, text: 'ignored' })
    expect(view.text()).toBe('a A')
    view.setProps({ id: 2, text: 'b' })
    expect([view.text(), log, stores.size]).toEqual(['b B', ['+a', '-a', '+b'], 2])
    view.act(type)
    expect(view.text()).toBe('b! B!')
    view.unmount()
    expect(log.at(-1)).toBe('-b')
  })

  test('with no key, a changed input warns once in development', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const editor = model('editor', (text) => ({ text }))
    const logic = pipeline('Editor').with(local('form', editor, (a) => a.props.text))
    const view = mount(logic, { text: 'a' })
    view.setProps({ text: 'a', other: 1 })
    expect(warn).not.toHaveBeenCalled()
    for (const text of ['b', 'c']) view.setProps({ text })
    const warnings = [[expect.stringMatching(/^\[Editor\].*"form".*key option/)]]
    expect(warn.mock.calls).toEqual(process.env.NODE_ENV === 'production' ? [] : warnings)
    view.unmount()
  })
}
