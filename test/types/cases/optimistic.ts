import { createStore, model, optimistic, settings, settingsLayout, undoable } from 'duetto'
import { typeOf } from '../expect.js'

declare const rename: (title: string) => Promise<{ revision: number }>

const issue = model('issue', { title: '' })
  .with(optimistic())
  .with(
    undoable({
      pause: 500,
      group: ({ type, args }) => (type === 'setTitle' ? args[0] : undefined),
      skip(event) {
        typeOf(event.type).is<string>()
        typeOf(event.args).is<readonly unknown[]>()
        return event.type === 'receive'
      },
    }),
  )
  .thunks({
    rename: ({ actions }, title: string) =>
      actions.optimistically(() => actions.setTitle(title), rename(title)),
  })

const { actions } = createStore(model('app', {}).mount({ issue }))
const { optimistically, setTitle, undo } = actions.issue
typeOf(await actions.issue.rename('a')).is<{ revision: number }>()
typeOf(optimistically(() => ['a', 'b'].map((title) => setTitle(title)), rename(''))).is<
  Promise<{ revision: number }>
>()
typeOf(undo.endStep).is<() => void>()
typeOf(undo.clear).is<() => void>()
export const onClick: () => void = undo

// @ts-expect-error the write is async
void optimistically(async () => setTitle('a'), rename('a'))
// @ts-expect-error the write is a thunk
void optimistically(() => actions.issue.rename('a'), rename('a'))
// @ts-expect-error the write was called, not passed
void optimistically(setTitle('a'), rename('a'))
void optimistically(
  () => setTitle('a'),
  // @ts-expect-error the promise is missing
  () => rename('a'),
)
// @ts-expect-error the plug-in is missing
createStore(model('plain', {})).actions.optimistically
// @ts-expect-error skip gives a boolean
undoable({ skip: ({ type }) => type })
// @ts-expect-error group is a function
undoable({ group: 'setTitle' })
// @ts-expect-error the key is misspelt
model('note', { title: '' }).with(undoable({ pick: ['titel'] }))

// A button of a settings schema has no state.
const schema = {
  settings: {
    'line-gap': { title: '', initialValue: 1 },
    'reset-all': { title: '', type: 'button' },
  },
}
typeOf(null! as keyof ReturnType<typeof panel.snapshot>).is<'lineGap'>()
const panel = createStore(settings(schema))
typeOf(settingsLayout(schema)[0]!.settings[0]!.stateKey).is<'lineGap'>()
