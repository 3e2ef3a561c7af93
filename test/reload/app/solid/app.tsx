import { Provider } from 'duetto/solid'
import { counter } from './counter.js'
import { extra } from './extra.js'
import { Local } from './local.js'
import { Owning } from './owning.js'
import { Piped } from './piped.js'
import { Provided } from './provided.js'
import { Shared } from './shared.js'
import { Wrapped } from './wrapped.js'

export function App() {
  return (
    <main>
      <h1 title={extra.name}>old</h1>
      <Provider provide={[counter]}>
        <Provided />
      </Provider>
      <Provider provide={[counter]}>
        <Piped />
      </Provider>
      <Shared />
      <Local />
      <Owning />
      <Local />
      <Wrapped />
    </main>
  )
}
