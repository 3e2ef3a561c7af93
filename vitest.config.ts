import react from '@vitejs/plugin-react'
import solid from 'vite-plugin-solid'
import { defaultExclude, defineConfig } from 'vitest/config'
import {
  domTestDefaults,
  maxWorkers,
  solidFiles,
  sourceAliases,
  testDefaults,
  testFiles,
} from './test/support/project.js'

const resolve = { alias: sourceAliases }

// A test's file name picks its project. test/compat runs the React and Solid ones again.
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
          exclude: [...defaultExclude, '**/*.browser.test.ts'],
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
