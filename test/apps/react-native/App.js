import { Provider, useModel } from 'duetto/react'
import { Text } from 'react-native'
import { loader } from './loader'

function Count() {
  const [state, { load }] = useModel(loader)
  return <Text onPress={() => load()}>{state.count}</Text>
}

export default () => (
  <Provider provide={[loader]}>
    <Count />
  </Provider>
)
