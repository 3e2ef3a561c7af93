import solid2 from '@solidjs/vite-plugin'
import solid1 from 'vite-plugin-solid'
import { defaultExclude, defineConfig } from 'vitest/config'
import { builtAliases, builtDefaults } from '../support/built.js'
import {
  domTestDefaults,
  maxWorkers,
  root,
  solidFiles,
  sourceAliases,
  testFiles,
} from '../support/project.js'
import { reactCompiler } from './react-compiler.js'

// These run on the build, which proves the adapters' part of it.
// `dedupe` resolves a package from the project's root, whichever file imports it.
const otherVersions = {
  root: import.meta.dirname,
  server: { fs: { allow: [root] } },
  resolve: {
    alias: [...builtAliases, { find: /^solid-js\/web$/, replacement: '@solidjs/web' }],
    dedupe: [
      'react',
      'react-dom',
      'solid-js',
      '@solidjs/web',
      '@solidjs/testing-library',
      '@testing-library/dom',
      '@testing-library/react',
    ],
  },
}

const test = {
  ...domTestDefaults,
  dir: root,
  // The published easy-peasy, which these compare with, always loads the root's React.
  exclude: [...defaultExclude, 'test/easy-peasy/**'],
}

export default defineConfig({
  root,
  test: {
    maxWorkers,
    projects: [
      {
        ...otherVersions,
        plugins: [solid2({ include: solidFiles, refresh: false })],
        test: { ...test, ...builtDefaults, name: 'react-18', include: testFiles('react.test.tsx') },
      },
      {
        ...otherVersions,
        plugins: [solid2({ include: solidFiles, refresh: false })],
        test: {
          ...test,
          ...builtDefaults,
          name: 'solid-2',
          include: testFiles('solid{,2}.test.tsx'),
        },
      },
      {
        root,
        resolve: { alias: sourceAliases },
        plugins: [reactCompiler(), solid1({ include: solidFiles, hot: false })],
        test: { ...test, name: 'react-compiler', include: testFiles('react{,19}.test.tsx') },
      },
    ],
  },
})
