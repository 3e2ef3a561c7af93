import type { ArgsOf } from 'duetto'
import { component, domProps, render, useField } from 'duetto/react'
import { memo } from 'react'
import { Renders } from '../../kit/renders.react.js'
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

const Options = memo(
  (props: Pick<ArgsOf<typeof combobox>, 'box' | 'options'>) =>
    props.options.map((each) => (
      <Option key={each.id} box={props.box} option={each} />
    )),
)

export const Combobox = component(combobox).with(
  render((a) => (
    <div className="combobox">
      <label {...domProps(a.labelProps)}>{a.props.label}</label>
      <output>{a.status}</output>
      <input {...domProps(a.inputProps)} />
      <ul {...domProps(a.listProps)}>
        <Options box={a.box} options={a.options} />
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
        value={composer}
        onValueChange={setComposer}
      />
      <Combobox label="Piece" load={findPieces} />
    </>
  )
}
