import { createScope, derive, deserialize, effect, handlers, inject, local } from 'duetto'
import { model, persist, pipeline, service } from 'duetto'

export interface Profile {
  name: string
  bio: string
  joined: Date
  tags: Set<string>
  history: { id: number; text: string }[]
}

export const Api = service<{ profile(): Promise<Profile> }>('api', {
  profile: () => Promise.reject(new Error('The page came with its data.')),
})

export const account = model('account', { profile: null as Profile | null, likes: 0 })
  .needs({ api: Api })
  .computed({
    summary: ({ profile }) =>
      profile && `${profile.joined.getUTCFullYear()} ${[...profile.tags].join('+')}`,
  })
  .actions({
    like(state) {
      state.likes++
    },
  })
  .thunks({
    async load({ actions, deps }) {
      actions.setProfile(await deps.api.profile())
    },
  })

export const theme = model('theme', { mode: 'light' }).with(persist({ key: 'theme' }))

/** The effects of component-owned stores and of pipelines that have run in this process. */
export const effectsRun = new Set<string>()

export const panel = model('panel', { started: false }).effect(({ actions }) => {
  effectsRun.add('provided store')
  actions.setStarted(true)
})

const taps = model('taps', { count: 0 }).effect(() => void effectsRun.add('local store'))

export const likeButton = pipeline('LikeButton')
  .with(inject('account', account))
  .with(inject('theme', theme))
  .with(local('taps', taps))
  .with(
    derive(
      'label',
      ({ account, taps, theme }) =>
        `${account.state.likes} likes, ${taps.state.count} taps, ${theme.state.mode}`,
    ),
  )
  .with(effect('mounted', () => void effectsRun.add('pipeline')))
  .with(
    handlers({
      like({ account, taps }) {
        account.actions.like()
        taps.actions.setCount((count) => count + 1)
      },
    }),
  )

/** The browser's `Provider` props: a scope made before hydration, or a list and its state. */
export function providerProps() {
  const state = deserialize(document.getElementById('state')!.textContent)
  return new URLSearchParams(location.search).get('owner') === 'provider'
    ? { provide: [account, theme], state }
    : { scope: createScope([account, theme], { state }) }
}
