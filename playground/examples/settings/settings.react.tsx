import { useModel } from 'duetto/react'
import { Renders } from '../../kit/renders.react.js'
import { layout, surtitles, type Setting } from './surtitles.js'

function Field({ setting }: { setting: Setting }) {
  const { stateKey, title, type, min, max, step } = setting
  const [state, { change }] = useModel(surtitles)
  const value = state[stateKey]
  return (
    <label className="line">
      <span>{title}</span>
      <code aria-hidden="true">{String(value)}</code>
      {type === 'switch' && (
        <input
          type="checkbox"
          role="switch"
          checked={value === true}
          onChange={(e) => change(stateKey, e.target.checked)}
        />
      )}
      {type === 'range' && (
        <input
          type="range"
          {...{ min, max, step }}
          value={Number(value)}
          onChange={(e) => change(stateKey, +e.target.value)}
        />
      )}
      {type === 'dropdown' && (
        <select
          value={String(value)}
          onChange={(e) => change(stateKey, e.target.value)}
        >
          {Object.entries(setting.options ?? {}).map(
            ([id, label]) => (
              <option key={id} value={id}>
                {label}
              </option>
            ),
          )}
        </select>
      )}
      <Renders />
    </label>
  )
}

function Slide() {
  const [state] = useModel(surtitles)
  return (
    <div className="slide">
      <q style={{ fontSize: `${state.fontSize}em` }}>
        {state.line}
      </q>
      {state.showSinger && <small>Don Giovanni</small>}
      <Renders />
    </div>
  )
}

export const Settings = () => (
  <>
    <Slide />
    {layout.map(({ key, title, settings }) => (
      <fieldset key={key} className="category">
        <legend>{title}</legend>
        {settings.map((setting) => (
          <Field key={setting.key} setting={setting} />
        ))}
      </fieldset>
    ))}
  </>
)
