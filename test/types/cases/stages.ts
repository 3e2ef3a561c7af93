// What those who write stages rely on. Nothing here is cast.
import {
  controlled,
  createSystem,
  derive,
  handlers,
  pipeline,
  run,
  uniqueId,
  type ArgsFor,
  type PropsOf,
  type Stage,
  type With,
} from 'duetto'
import { typeOf } from '../expect.js'

export const list = pipeline()
  .with(derive('items', () => [1, 2]))
  .with(derive('label', () => 'two'))

// A generic stage takes its type from the field that it requires.
export function first<Item>(): Stage<'first', Item | undefined, { items: readonly Item[] }> {
  return { field: 'first', provide: (_, host) => host.derive((a) => a.items[0]) }
}
typeOf(run(list.with(first())).args.first).is<number | undefined>()
typeOf(run(list.with(derive('first', () => '')).force(first())).args.first).is<number | undefined>()

// The names may be generic too.
function copy<Field extends string, From extends string, Args extends Record<From, unknown>>(
  field: Field,
  from: From,
): Stage<Field, Args[From], Args> {
  return { field, provide: (_, host) => host.derive((a) => a[from]) }
}
typeOf(run(list.with(copy('title', 'label'))).args.title).is<string>()

// It may infer its callback's arguments, as derive does.
function initial<Field extends string, Value, Before = unknown, Args = ArgsFor<Before, Field>>(
  field: Field,
  create: (args: Args) => Value,
): Stage<Field, Value, NoInfer<Args>, Before> {
  return { field, provide: (args, host) => host.once(() => create(args)) }
}
typeOf(run(list.with(initial('size', (a) => a.items.length))).args.size).is<number>()

// It may add props.
type Toned = { tone?: 'calm' | 'loud' }
export const tone: Stage<'tone', string, { props: Toned }, unknown, Toned> = {
  field: 'tone',
  provide: (_, host) => host.derive((a) => a.props.tone ?? 'calm'),
}
const sized = pipeline<{ size: number }>().with(tone)
typeOf({} as PropsOf<typeof sized>).is<{ size: number; tone?: 'calm' | 'loud' }>()

// A whole widget may be generic.
const picker = <Option>(none: Option) =>
  pipeline<{ options: Option[] }>()
    .with(controlled('value', none))
    .with(derive('index', (a) => a.props.options.indexOf(a.value.value)))
    .with(handlers({ pick: (a, option: Option) => a.value.set(option) }))
typeOf(run(picker(0), { props: { options: [] } }).args.handlers.pick).is<(option: number) => void>()

// A registered stage keeps its parameters, its result and its props.
const padded = (width: number, filler?: string): Stage<'padded', string, { label: string }> => ({
  field: 'padded',
  provide: (_, host) => host.derive((a) => a.label.padEnd(width, filler)),
})
declare module 'duetto' {
  interface RegisteredStages {
    padded: typeof padded
    tone: () => typeof tone
    uniqueId: typeof uniqueId
  }
  interface StageMethods {
    withText<Text>(all: Record<string, Text>): With<this, Stage<'text', Text>>
  }
}
const named = list
  .withPadded(8)
  .withUniqueId('id')
  .withText({ en: { hello: '' } })
  .withTone()
const { args } = run(named, { props: { tone: 'loud' } })
typeOf({} as Parameters<typeof list.withPadded>).is<[width: number, filler?: string]>()
typeOf([args.padded, args.id]).is<string[]>()
typeOf(args.text).is<{ hello: string }>()

// Each mixin sees the helpers before it, and a system that a helper gives has them all.
const greet = createSystem((apply) => (props: { name?: string }) => apply(props).name)
  .extend((system) => ({ named: (name: string) => system.with({ name }) }))
  .extend((system) => Object.assign(system, { Ada: system.named('Ada') }))
  .extend<{ rank: number }>((system) => void (system.rank = system.Ada.named('Bo').length))
  .extend((system) => ({ ranked: () => system.Ada.named(system.rank.toFixed()) }))
typeOf(greet.named('Cy').ranked().Ada.rank).is<number>()
typeOf(greet.ranked().named('Di')({})).is<string | undefined>()
