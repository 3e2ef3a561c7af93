import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'

/** The root of the checkout. */
export const root = fileURLToPath(new URL('../..', import.meta.url))

const source = (path: string) => `${root}packages/${path}`

/** Vite aliases from the public entries to their sources. */
export const sourceAliases = [
  { find: /^duetto$/, replacement: source('core/src/index.ts') },
  { find: /^duetto\/react\/transitions$/, replacement: source('react/src/transitions/index.ts') },
  { find: /^duetto\/adapter$/, replacement: source('core/src/adapter.ts') },
  { find: /^duetto\/easy-peasy\/model$/, replacement: source('easy-peasy/src/model.ts') },
  { find: /^duetto\/(react|solid|node|easy-peasy)$/, replacement: source('$1/src/index.ts') },
]

/** Files whose JSX is Solid's. All other JSX is React's. */
export const solidFiles = [
  /\.solid[12]?(\.test)?\.[jt]sx$/,
  /\/solid\/(?:(?!\.react\d*\.).)*\.[jt]sx$/,
]

/** The test files of one kind, such as `react.test.tsx`. */
export const testFiles = (kind: string) => [`packages/*/test/**/*.${kind}`, `test/**/*.${kind}`]

/** Many tests start a browser or a compiler of their own, so a worker needs about two cores. */
export const maxWorkers = Math.min(4, Math.max(2, availableParallelism() >> 1))

/** What every Vitest project shares. The timeouts allow for a busy machine. */
export const testDefaults = {
  testTimeout: 300_000,
  hookTimeout: 600_000,
  expect: { poll: { timeout: 90_000 } },
  execArgv: ['--expose-gc'],
}

/** Testing Library needs the global hooks to clean up after each test. */
export const domTestDefaults = {
  ...testDefaults,
  environment: 'jsdom',
  globals: true,
  setupFiles: [`${root}test/support/dom-setup.ts`],
}
