// Shows which module contributes how many bytes.
//   node test/size/modules.mjs [react | solid | "export { persist } from 'duetto'"]
import '../../scripts/build.mjs'
import { essentials, measureBundle } from './measure.mjs'

const [subject = 'react'] = process.argv.slice(2)
const bundle = await measureBundle(/^\w+$/.test(subject) ? essentials(subject) : subject)

const print = (...cells) =>
  console.log(`${cells[0]}`.padStart(8), `${cells[1]}`.padStart(8), '', cells[2])

print('minified', 'gzipped', 'module (gzipped: what the bundle would lose without it)')
for (const { name, minified, gzipped } of bundle.modules) print(minified, gzipped, name)
print(bundle.minified, bundle.gzipped, 'in all')
