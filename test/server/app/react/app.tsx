import { component, Provider, render, useModel, useSelector } from 'duetto/react'
import { lazy, Suspense, useEffect, useState } from 'react'
import { account, likeButton, panel, theme } from './models.js'

const LikeButton = component(likeButton).with(
  render((args) => <button onClick={args.handlers.like}>{args.label}</button>),
)

function Profile() {
  const [state] = useModel(account)
  const [{ mode }] = useModel(theme)
  return (
    <main className={mode}>
      <h1>{state.profile!.name}</h1>
      <p id="bio">{state.profile!.bio}</p>
      <p id="summary">{state.summary}</p>
      {mode === 'dark' ? <b id="sky">moon</b> : <i id="sky">sun</i>}
    </main>
  )
}

function Panel() {
  const started = useSelector(panel, (state) => state.started)
  return <p id="panel">{started ? 'started' : 'waiting'}</p>
}

function Footer() {
  const [state] = useModel(account)
  const mode = useSelector(theme, (state) => state.mode)
  const [live, setLive] = useState(false)
  useEffect(() => setLive(true), [])
  return <footer data-live={live}>{`${state.profile!.name}, ${state.likes}, ${mode}`}</footer>
}

/** With `late`, the footer suspends until that settles. */
export function createApp(providerProps, late?: () => Promise<void>) {
  const LateFooter = late ? lazy(() => late().then(() => ({ default: Footer }))) : Footer
  return (
    <Provider {...providerProps}>
      <Profile />
      <LikeButton />
      <Provider provide={[panel]}>
        <Panel />
      </Provider>
      {/* React 19 holds back the shell for a boundary that is outside every element. */}
      <div>
        <Suspense fallback={<p id="fallback">Loading</p>}>
          <LateFooter />
        </Suspense>
      </div>
    </Provider>
  )
}
