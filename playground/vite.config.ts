import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import solid from 'vite-plugin-solid'

const packages = fileURLToPath(new URL('../packages', import.meta.url))

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  // Relative addresses let the build be served from any folder.
  base: './',
  plugins: [react({ include: /\.react\.tsx$/ }), solid({ include: /\.solid\.tsx$/ })],
  resolve: {
    alias: [
      { find: /^duetto$/, replacement: `${packages}/core/src/index.ts` },
      {
        find: /^duetto\/react\/transitions$/,
        replacement: `${packages}/react/src/transitions/index.ts`,
      },
      { find: /^duetto\/adapter$/, replacement: `${packages}/core/src/adapter.ts` },
      { find: /^duetto\/(react|solid)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  server: { fs: { allow: ['..'] } },
})
