import { component, render } from 'duetto/solid'
import { ownLogic } from './logic.js'

export const Owning = component(ownLogic).with(
  render((args) => <button onClick={args.handlers.add}>old {args.text}</button>),
)
