import {
  controlled,
  derive,
  effect,
  elements,
  handlers,
  local,
  matches,
  model,
  opaque,
  pipeline,
  uniqueId,
  type DomEvent,
  type DomProps,
  type StoreOf,
} from 'duetto'

export interface Option {
  id: string
  label: string
}

type Load = (
  query: string,
  signal: AbortSignal,
) => Option[] | Promise<Option[]>

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
}

const listbox = model('listbox', {
  // Replaced whole, so the store need not look inside.
  options: opaque<Option[]>([]),
  active: null as string | null,
  /** The end to highlight once the options come: 0 or -1. */
  edge: null as number | null,
  /** What was typed, or null while the value's label shows. */
  draft: null as string | null,
  composing: false,
})
  .actions({
    show(s, options: Option[]) {
      s.options = opaque(options)
      const kept = options.find(({ id }) => id === s.active)
      s.active =
        (s.edge === null ? kept : options.at(s.edge))?.id ?? null
    },
    point: (_, active: string | null) => ({ active, edge: null }),
    type: (_, draft: string | null) => ({
      draft,
      active: null,
      edge: null,
    }),
    step(s, by: number) {
      const { length } = s.options
      const at = s.options.findIndex(({ id }) => id === s.active)
      s.edge = at >= 0 ? null : by > 0 ? 0 : -1
      // Arrows wrap, and pages stop at the ends.
      const next =
        Math.abs(by) === 1
          ? (at + by) % length
          : Math.max(0, Math.min(at + by, length - 1))
      s.active = s.options.at(s.edge ?? next)?.id ?? null
    },
  })
  .thunks(
    {
      async search({ actions, signal }, load: Load, query: string) {
        try {
          actions.show(await load(query, signal))
        } catch (error) {
          actions.show([])
          throw error
        }
      },
    },
    { concurrency: 'latest' },
  )

const idOf = (box: string, option: string) =>
  `${box}-option-${encodeURIComponent(option)}`

/** An editable combobox with a list, after the WAI-ARIA pattern. */
export const combobox = pipeline<{ label: string; load: Load }>(
  'Combobox',
)
  .with(controlled('value', null as Option | null))
  .with(controlled('open', false))
  .with(uniqueId('id'))
  .with(elements('input'))
  .with(local('list', listbox))
  .with(
    handlers({
      search: ({ list, props }, query: string) =>
        list.actions.search(props.load, query),
      close({ list, open }) {
        open.set(false)
        list.actions.type(null)
      },
    }),
  )
  .with(
    handlers({
      choose(a, option: Option | null) {
        if (option?.id !== a.value.value?.id) a.value.set(option)
        a.handlers.close()
      },
    }),
  )
  .with(
    handlers({
      /** Returns whether the key meant something to the list. */
      press(
        { list, open, value, handlers },
        key: string,
        alt: boolean,
      ) {
        const { options, active, draft } = list.state
        const isOpen = open.value
        const step = STEPS[key]
        if (step && (isOpen || Math.abs(step) === 1)) {
          open.set(!alt || step > 0)
          if (alt) list.actions.point(null)
          else list.actions.step(step)
        } else if (key === 'Enter' && isOpen && active !== null) {
          handlers.choose(options.find(({ id }) => id === active)!)
        } else if (key === 'Escape' && isOpen) {
          open.set(false)
          list.actions.point(null)
        } else if (key === 'Escape' && (draft || value.value)) {
          handlers.choose(null)
        } else {
          if (/^(Home|End|ArrowLeft|ArrowRight)$/.test(key))
            list.actions.point(null)
          return false
        }
        return true
      },
      leave({ list, handlers }) {
        if (list.state.draft === '') handlers.choose(null)
        else handlers.close()
      },
    }),
  )
  .with(
    derive('query', ({ list: { state } }) =>
      state.composing ? null : (state.draft ?? ''),
    ),
  )
  .with(
    effect('search', ({ open, query, list, handlers }) => {
      if (!open.value || query === null) return
      handlers.search(query)
      return () => list.actions.search.cancel()
    }),
  )
  .with(
    derive('activeId', ({ open, id, list: { state } }) =>
      open.value && state.active !== null
        ? idOf(id, state.active)
        : undefined,
    ),
  )
  .with(
    effect('reveal', ({ activeId, elements }) => {
      const page = elements.input.current?.ownerDocument
      if (activeId)
        page
          ?.getElementById(activeId)
          ?.scrollIntoView({ block: 'nearest' })
    }),
  )
  .with(
    derive('options', ({ list }): Option[] => list.state.options),
  )
  .with(
    derive('status', ({ open, list, options }) => {
      const { stage } = list.status.search
      if (!open.value) return ''
      if (stage === 'failed') return 'Could not load the options'
      if (stage !== 'completed') return 'Loading…'
      return `${options.length.toLocaleString('en')} found`
    }),
  )
  .with(
    derive('labelProps', ({ id }): DomProps => ({
      id: `${id}-label`,
      htmlFor: id,
    })),
  )
  .with(
    derive(
      'inputProps',
      ({
        id,
        list,
        open,
        value,
        activeId,
        elements,
        handlers,
      }): DomProps => ({
        id,
        ref: elements.input,
        role: 'combobox',
        autoComplete: 'off',
        value: list.state.draft ?? value.value?.label ?? '',
        'aria-autocomplete': 'list',
        'aria-expanded': open.value,
        'aria-controls': `${id}-list`,
        'aria-activedescendant': activeId,
        onClick: () => open.set(true),
        onBlur: handlers.leave,
        onChange(event) {
          list.actions.type(event.currentTarget.value)
          open.set(true)
        },
        onCompositionStart: () => list.actions.setComposing(true),
        onCompositionEnd: () => list.actions.setComposing(false),
        onKeyDown(event: DomEvent<KeyboardEvent>) {
          // Safari sends the key that ends a composition after its end, as 229.
          if (list.state.composing || event.keyCode === 229) return
          if (handlers.press(event.key, event.altKey))
            event.preventDefault()
        },
      }),
    ),
  )
  .with(
    derive(
      'listProps',
      ({ id, open, list, options }): DomProps => ({
        id: `${id}-list`,
        role: 'listbox',
        tabIndex: -1,
        hidden: !open.value || options.length === 0,
        'aria-labelledby': `${id}-label`,
        'aria-busy': list.status.search.stage === 'busy',
        // The focus stays in the input.
        onMouseDown: (event) => event.preventDefault(),
      }),
    ),
  )
  .with(
    derive('box', ({ id, list, handlers }) => ({
      id,
      list,
      choose: handlers.choose,
    })),
  )

interface Box {
  id: string
  list: StoreOf<typeof listbox>
  choose(option: Option): void
}

/** Each option follows the highlight for itself, so a move reruns two. */
export const option = pipeline<{ box: Box; option: Option }>(
  'Option',
).with(
  derive('optionProps', ({ props: { box, option } }): DomProps => ({
    id: idOf(box.id, option.id),
    role: 'option',
    'aria-selected': matches(box.list.state, 'active', option.id),
    onClick: () => box.choose(option),
    onPointerMove: () => box.list.actions.point(option.id),
  })),
)
