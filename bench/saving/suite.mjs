import { fileURLToPath, pathToFileURL } from 'node:url'
import { bundleFile } from '../harness/bundle.mjs'
import { digits, duration, table } from '../harness/format.mjs'

/** A save may take this many times as long as `JSON.stringify` of the same data. */
const LIMIT = 2

/** One edit and its save, to a storage in memory, so that only Duetto's share is timed. */
export const saving = {
  id: 'saving',
  packages: [],
  libraries: [
    { id: 'sync', title: 'Sync' },
    { id: 'async', title: 'Async' },
  ],
  workloads: [
    { id: 'flat', title: '10,000 flat rows' },
    { id: 'nested', title: '10,000 nested rows' },
    { id: 'dated', title: '10,000 rows with a date' },
  ],
  async report() {
    const bundle = await bundleFile(fileURLToPath(new URL('cell.mjs', import.meta.url)), 'saving')
    const { measure } = await import(pathToFileURL(bundle).href)
    const rows = []
    let worst = { ratio: 0 }
    for (const workload of this.workloads) {
      for (const storage of this.libraries) {
        const { save, stringify } = await measure(workload.id, storage.id === 'async')
        const ratio = save / stringify
        if (ratio > worst.ratio) worst = { ratio, save, stringify }
        rows.push([
          workload.title,
          storage.title,
          duration(save),
          duration(stringify),
          `${digits(ratio)}×`,
        ])
      }
    }
    const verdict = `within ${LIMIT}×: ${worst.ratio <= LIMIT ? 'met' : '**missed**'}`
    const summary = [
      `Save 10,000 rows, the worst of ${rows.length} cases`,
      duration(worst.save),
      `JSON.stringify, ${duration(worst.stringify)}`,
      digits(worst.ratio),
      verdict,
    ]
    const details = table([['Data', 'Storage', 'Save', 'JSON.stringify', 'Ratio'], ...rows])
    return { details: `${details}\n\nThe target is ${verdict}.`, rows: [summary] }
  },
}
