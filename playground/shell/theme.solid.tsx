/** @jsxImportSource solid-js */
import { model, persist } from 'duetto'
import { useLocalStore } from 'duetto/solid'
import { createEffect, createSignal, onCleanup, type JSX } from 'solid-js'

// With no choice made, the page follows the system.
const initial: { theme: 'light' | 'dark' | null } = { theme: null }
const preferences = model('preferences', initial).with(persist({ key: 'duetto.preferences' }))

/** Switches between light and dark, and remembers the choice. */
export function ThemeSwitch(): JSX.Element {
  const [state, { setTheme }] = useLocalStore(preferences)
  const query = matchMedia('(prefers-color-scheme: dark)')
  const [systemIsDark, setSystemIsDark] = createSignal(query.matches)
  const followSystem = () => setSystemIsDark(query.matches)
  query.addEventListener('change', followSystem)
  onCleanup(() => query.removeEventListener('change', followSystem))

  const dark = () => (state.theme ? state.theme === 'dark' : systemIsDark())
  createEffect(() => (document.documentElement.dataset.theme = dark() ? 'dark' : 'light'))

  return (
    <button
      class="theme"
      aria-label="Dark theme"
      aria-pressed={dark()}
      onClick={() => setTheme(dark() ? 'light' : 'dark')}
    >
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <circle cx="10" cy="10" r="7.5" fill="none" stroke="currentColor" stroke-width="1.5" />
        <path d="M10 2.5a7.5 7.5 0 0 1 0 15z" fill="currentColor" />
      </svg>
    </button>
  )
}
