import { transformAsync } from '@babel/core'
import type { Plugin } from 'vite'
import { solidFiles } from '../support/project.js'

/** Runs React Compiler on the tests' components. As in an app, the library is left as it is. */
export function reactCompiler(): Plugin {
  return {
    name: 'react-compiler',
    enforce: 'pre',
    transform: {
      filter: { id: { include: /\.tsx$/, exclude: solidFiles } },
      async handler(code, filename) {
        const result = await transformAsync(code, {
          filename,
          babelrc: false,
          configFile: false,
          sourceMaps: true,
          parserOpts: { plugins: ['typescript', 'jsx'] },
          plugins: ['babel-plugin-react-compiler'],
        })
        return { code: result!.code!, map: result!.map }
      },
    },
  }
}
