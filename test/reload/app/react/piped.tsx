import { component, render } from 'duetto/react'
import { logic } from './logic.js'

export const Piped = component(logic).with(
  render((args) => <button onClick={args.handlers.add}>old {args.text}</button>),
)
