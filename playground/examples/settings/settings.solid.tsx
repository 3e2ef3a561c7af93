/** @jsxImportSource solid-js */
import { useModel } from 'duetto/solid'
import { For } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { layout, surtitles, type Setting } from './surtitles.js'

function Field(setting: Setting) {
  const { stateKey, title, type, min, max, step } = setting
  const [state, { change }] = useModel(surtitles)
  const value = () => state[stateKey]
  return (
    <label class="line">
      <span>{title}</span>
      <code aria-hidden="true">{String(value())}</code>
      {type === 'switch' && (
        <input
          type="checkbox"
          role="switch"
          checked={value() === true}
          onChange={(e) => change(stateKey, e.target.checked)}
        />
      )}
      {type === 'range' && (
        <input
          type="range"
          {...{ min, max, step }}
          value={Number(value())}
          onInput={(e) => change(stateKey, +e.target.value)}
        />
      )}
      {type === 'dropdown' && (
        <select onChange={(e) => change(stateKey, e.target.value)}>
          <For each={Object.entries(setting.options ?? {})}>
            {([id, label]) => (
              <option value={id} selected={value() === id}>
                {label}
              </option>
            )}
          </For>
        </select>
      )}
      <Renders />
    </label>
  )
}

function Slide() {
  const [state] = useModel(surtitles)
  return (
    <div class="slide">
      <q style={{ 'font-size': `${state.fontSize}em` }}>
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
    <For each={layout}>
      {({ title, settings }) => (
        <fieldset class="category">
          <legend>{title}</legend>
          <For each={settings}>{Field}</For>
        </fieldset>
      )}
    </For>
  </>
)
