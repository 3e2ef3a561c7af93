// @vitest-environment node
import { derive, effect, local, model } from 'duetto'
import { component, render } from 'duetto/react'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'

test('on a server, the view is rendered, and no effect or local store starts', () => {
  const started = vi.fn()
  const View = component()
    .with(local('own', model('own', { count: 2 }).effect(started)))
    .with(derive('total', (a) => a.own.state.count * a.props.price))
    .with(effect('mounted', started))
    .with(render((a) => <p>{a.total}</p>))
  expect(renderToString(<View price={3} />)).toBe('<p>6</p>')
  expect(started).not.toHaveBeenCalled()
})
