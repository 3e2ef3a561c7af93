// Uses nothing but Node until what is missing has been installed.
import { execFileSync } from 'node:child_process'
import { root } from '../scripts/project.mjs'

const run = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' })

run('scripts/install.mjs', '.', 'bench')
run('scripts/build.mjs')

await import('./main.mjs')
