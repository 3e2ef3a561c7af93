import react from '@vitejs/plugin-react'
import solid from 'vite-plugin-solid'
import { defaultExclude, defineConfig } from 'vitest/config'
import { builtAliases, builtDefaults } from './test/support/built.js'
import {
  domTestDefaults,
  maxWorkers,
  solidFiles,
  sourceAliases,
  testDefaults,
  testFiles,
} from './test/support/project.js'

const resolve = { alias: sourceAliases }

// A test's file name picks its project. `production` runs the core's again on the build, and
// test/compat the React and Solid ones.
export default defineConfig({
  test: {
    maxWorkers,
    projects: [
      {
        resolve,
        test: {
          ...testDefaults,
          name: 'node',
          include: testFiles('test.ts'),
          exclude: [...defaultExclude, '**/*.{browser,production}.test.ts'],
        },
      },
      {
        resolve: { alias: builtAliases },
        test: {
          ...testDefaults,
          ...builtDefaults,
          name: 'production',
          env: { NODE_ENV: 'production' },
          server: { deps: { external: [/\/dist\//] } },
          include: [
            '{packages/core/test,test/persistence}/**/*.test.ts',
            'test/**/*.production.test.ts',
          ],
          exclude: [
            ...defaultExclude,
            // The first two bundle the sources themselves, and the others are long searches.
            'test/persistence/{kill,processes,simulation,stale-reads}.*',
            '**/*.browser.*',
          ],
        },
      },
      {
        resolve,
        plugins: [
          solid({ include: solidFiles, hot: false }),
          react({ include: /\.tsx$/, exclude: solidFiles }),
        ],
        test: { ...domTestDefaults, name: 'react', include: testFiles('react{,19}.test.tsx') },
      },
      {
        resolve,
        plugins: [solid({ include: solidFiles, hot: false })],
        test: { ...domTestDefaults, name: 'solid', include: testFiles('solid{,1}.test.tsx') },
      },
      {
        resolve,
        test: { ...testDefaults, name: 'browser', include: testFiles('browser.test.ts') },
      },
    ],
  },
})
