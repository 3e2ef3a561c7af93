import { plugin, service, type PluginHost } from 'duetto'

/** What the inspector can see of a store, and how it winds one back. */
export type Inspected = Pick<
  PluginHost<object>,
  'name' | 'store' | 'snapshot' | 'load' | 'onCommit'
>

/** Takes a running store, and returns a function that lets go of it. */
export const Inspect = service<(host: Inspected) => () => void>('inspect')

/** A plug-in that shows a model's stores in the inspector, wherever they are provided. */
export const inspected = plugin()
  .needs({ inspect: Inspect })
  .setup('inspected', (host) => ({ start: () => host.deps.inspect(host) }))
