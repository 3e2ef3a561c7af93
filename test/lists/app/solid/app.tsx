import { matches, model } from 'duetto'
import { Each, Provider, useModel } from 'duetto/solid'

const list = model('list', { rows: [{ title: 'a' }, { title: '<b>' }], selected: 'a' })
  .computed({ labels: (s) => s.rows.map((row, id) => ({ id, text: `#${row.title}` })) })
  .actions({ shout: (_s, row) => void (row.title += '!') })

function Lists() {
  const [state, { shout, setSelected }] = useModel(list)
  return (
    <ul>
      <Each of={list} select={(s) => s.rows}>
        {(row) => (
          <li onClick={() => (shout(row), setSelected(row.title))}>
            {`${row.title} ${matches(state, 'selected', row.title)}`}
          </li>
        )}
      </Each>
      <Each of={list} select={(s) => s.labels}>
        {(label) => <li>{label.text}</li>}
      </Each>
      <Each of={list} select={() => []} fallback={<li>none</li>}>
        {() => <li />}
      </Each>
    </ul>
  )
}

export const App = () => (
  <Provider provide={[list]}>
    <Lists />
  </Provider>
)
