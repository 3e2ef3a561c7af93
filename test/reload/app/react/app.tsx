import { Provider } from 'duetto/react'
import { counter } from './counter.js'
import { Piped } from './piped.js'
import { Provided } from './provided.js'
import { Shared } from './shared.js'

export function App() {
  return (
    <main>
      <h1>old</h1>
      <Provider provide={[counter]}>
        <Provided />
      </Provider>
      <Provider provide={[counter]}>
        <Piped />
      </Provider>
      <Shared />
    </main>
  )
}
