// Uses nothing but Node until what is missing has been installed.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { root } from '../scripts/project.mjs'
import { installMissing } from './harness/install.mjs'

installMissing(root)
installMissing(join(root, 'bench'))
execFileSync(process.execPath, [join(root, 'scripts/build.mjs')], { stdio: 'inherit' })

await import('./main.mjs')
