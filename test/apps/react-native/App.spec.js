import { act, create } from 'react-test-renderer'
import App from './App'

test('a press runs the thunk', async () => {
  let screen
  await act(async () => void (screen = create(<App />)))
  await act(() => screen.toJSON().props.onPress())
  expect(screen.toJSON().children).toEqual(['2'])
}, 120_000)
