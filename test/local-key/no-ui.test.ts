import { run } from 'duetto'
import { keyCases } from './cases.js'

keyCases((logic, props) => {
  const { args, setProps, dispose } = run(logic, { props })
  const text = () => `${args.form.state.text} ${args.loud}`
  return { args: () => args, text, act: (change) => change(), setProps, unmount: dispose }
})
