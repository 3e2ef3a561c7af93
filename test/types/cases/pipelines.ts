import {
  components,
  createScope,
  createStore,
  createSystem,
  defaultProps,
  derive,
  effect,
  handlers,
  inject,
  lifecycle,
  local,
  mapProps,
  merge,
  model,
  pipeline,
  register,
  run,
  service,
  type ArgsOf,
  type PropsOf,
  type Stage,
  type StoreOf,
} from 'duetto'
import { typeOf } from '../expect.js'

export const tally = model('tally', (start: number) => ({ count: start }))
export const wallet = model('wallet', { total: 0 })
const Clock = service<() => Date>('clock')

export const price = pipeline<{ amount: number; currency: string; note?: string }>('Price')
  .with(defaultProps({ currency: 'EUR', note: '' }))
  .with(inject('wallet', wallet))
  .with(inject('clock', Clock))
  .with(local('tally', tally, (a) => a.props.amount))
  .with(derive('label', (a) => `${a.wallet.state.total} ${a.props.currency}`))
  .with(handlers({ add: (a, by: number) => a.tally.state.count + by, close() {} }))
  .with(effect('log', (a) => void a.handlers.add(a.label.length)))
  .with(lifecycle((a) => ({ at: a.clock() })))

// Every field is inferred, and defaults make props optional outside and defined inside.
const { args, setProps } = run(price, { props: { amount: 1 }, scope: createScope() })
typeOf(args).is<ArgsOf<typeof price>>()
typeOf(args.props.note).is<string>()
typeOf(args.wallet).is<StoreOf<typeof wallet>>()
typeOf(args.clock).is<() => Date>()
typeOf(args.tally.state.count).is<number>()
typeOf(args.label).is<string>()
typeOf(args.handlers.add).is<(by: number) => number>()
typeOf(args.lifecycle).is<{ at: Date }>()
setProps({ amount: 2, currency: undefined })

// With no declared props, defaults declare them.
typeOf(run(pipeline().with(defaultProps({ size: 1 }))).args.props.size).is<number>()
price.with(defaultProps((props) => ({ note: props.amount.toFixed() })))

// mapProps sets the callers' type, and leaves that of the stages.
const cents = price.with(mapProps((outer: { cents: number }) => ({ amount: outer.cents / 100 })))
typeOf({} as PropsOf<typeof cents>).is<{ cents: number }>()
typeOf(run(cents, { props: { cents: 1 } }).args.props.currency).is<string>()
run(cents.with(defaultProps({ cents: 0 })))

// A replacement keeps the type, unless it is forced.
const given = { props: { amount: 1 } }
typeOf(run(price.with(derive('label', (a) => a.props.currency)), given).args.label).is<string>()
typeOf(run(price.force(derive('label', (a) => a.props.amount)), given).args.label).is<number>()
price.with(inject('wallet', createStore(wallet.computed({ empty: (s) => !s.total }))))

// Handlers and components merge by key.
const more = price
  .with(handlers({ add: (a, by: number) => a.handlers.add(by) * 2, when: (a) => a.lifecycle.at }))
  .with(components({ Title: (props: { text: string }) => props.text }))
  .with(components((a) => ({ Note: () => a.label })))
  .with(components({ Title: () => null }))
const merged = run(more, given).args
typeOf(merged.handlers.when).is<() => Date>()
typeOf(merged.handlers.close).is<() => void>()
typeOf(merged.components.Note).is<() => string>()
merged.components.Title({ text: '' })

// One stage alone takes partial arguments.
typeOf(price.stage('label')({ wallet: { state: { total: 1 } } })).is<string>()
typeOf(price.stage('log')()).is<(() => void) | undefined>()
typeOf(cents.stage('props')({ props: { cents: 1 } }).amount).is<number>()

// A custom stage says what it needs, and a stage made apart from a pipeline does too.
function repeated(times: number): Stage<'repeated', string[], { label: string }> {
  return {
    field: 'repeated',
    provide: (_, host) => host.derive((a) => Array<string>(times).fill(a.label)),
  }
}
const size = derive('size', (a: { label: string }) => a.label.length)
const custom = run(price.with(repeated(2)).with(size), given).args
typeOf(custom.repeated).is<string[]>()
typeOf(custom.size).is<number>()

const inline = price.with({ field: 'loud', provide: (a, host) => host.derive(() => [a.label]) })
typeOf(run(inline, given).args.loud).is<string[]>()

declare module 'duetto' {
  interface RegisteredStages {
    repeated: typeof repeated
  }
}
register({ repeated })
typeOf(run(price.withRepeated(2), given).args.repeated).is<string[]>()
typeOf(run(price.with(derive('repeated', () => 0)).forceRepeated(2), given).args.repeated).is<
  string[]
>()

// A system keeps the type of what was built, and gains its helpers.
const greet = createSystem((applyProps) => (props: { name?: string }) => applyProps(props).name)
  .extend((system) => ({ named: (name: string) => system.with({ name }) }))
  .with((props) => ({ name: props.name?.trim() }))
typeOf(greet.named('Ada')({})).is<string | undefined>()

const both = merge({ a: { b: 1 }, c: 1 }, { a: { d: '' }, c: [true] })
typeOf([both.a.b, both.a.d, both.c] as const).is<readonly [number, string, boolean[]]>()
