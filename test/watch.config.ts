import { defineConfig } from 'vitest/config'
import config from '../vitest.config.js'
import { root } from './support/project.js'

// What answers at once: the packages' own tests, on the sources, without the long searches.
const slow = ['**/*{property,programs,memory,runaways,long-lists}.test.*', '**/*.browser.test.*']

export default defineConfig({
  root,
  test: {
    reporters: ['dot'],
    projects: config.test.projects
      .filter(({ test }) => ['node', 'react', 'solid'].includes(test.name))
      .map((project) => ({
        ...project,
        root,
        test: {
          ...project.test,
          include: project.test.include.filter((pattern) => pattern.startsWith('packages/')),
          exclude: slow,
          experimental: { fsModuleCache: true },
        },
      })),
  },
})
