import { act, render } from '@testing-library/react'
import { fromClass, settings, type ActionsOf } from 'duetto'
import { Provider, useActions, useField, useModel } from 'duetto/react'
import { useEffect } from 'react'
import { expect, test } from 'vitest'
import { Tally } from './fixtures/tally.js'
import schema from './fixtures/settings.json' with { type: 'json' }

const tally = fromClass(Tally)
const deck = settings(schema)

test('provided class and settings models drive a view', async () => {
  let actions!: ActionsOf<typeof tally> & ActionsOf<typeof deck>
  function View() {
    const [state, own] = useModel(tally)
    const [size] = useField(deck, 'fontSize')
    const more = useActions(deck)
    useEffect(() => void (actions = { ...own, ...more }))
    return <p>{`${state.total} at ${size}`}</p>
  }
  const { container } = render(
    <Provider provide={[tally, deck]}>
      <View />
    </Provider>,
  )
  expect(container.textContent).toBe('1 at 1.2')

  await act(async () => {
    actions.add(2)
    actions.setFontSize(2)
    await actions.doubleAll()
  })
  expect(container.textContent).toBe('6 at 2')
})
