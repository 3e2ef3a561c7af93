import { defineConfig } from 'vitest/config'
import { root, testDefaults } from '../support/project.js'

// These install and build whole frameworks, so `npm test` leaves them to `npm run test:apps`.
export default defineConfig({
  root,
  test: { ...testDefaults, include: ['test/apps/*.app.ts'], maxWorkers: 1 },
})
