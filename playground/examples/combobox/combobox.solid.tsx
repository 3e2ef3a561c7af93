/** @jsxImportSource solid-js */
import { component, domProps, render, useField } from 'duetto/solid'
import { For } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { findComposers, findPieces, request } from './catalogue.js'
import { combobox, option } from './combobox.js'

const Option = component(option).with(
  render((a) => (
    <li {...domProps(a.optionProps)}>
      {a.props.option.label}
      <Renders />
    </li>
  )),
)

export const Combobox = component(combobox).with(
  render((a) => (
    <div class="combobox">
      <label {...domProps(a.labelProps)}>{a.props.label}</label>
      <output>{a.status}</output>
      <input {...domProps(a.inputProps)} />
      <ul {...domProps(a.listProps)}>
        <For each={a.options}>
          {(each) => <Option box={a.box} option={each} />}
        </For>
      </ul>
    </div>
  )),
)

export function Request() {
  const [composer, setComposer] = useField(request, 'composer')
  return (
    <>
      <Combobox
        label="Composer"
        load={findComposers}
        value={composer()}
        onValueChange={setComposer}
      />
      <Combobox label="Piece" load={findPieces} />
    </>
  )
}
