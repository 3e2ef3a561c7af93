import { geometricMean, median } from './statistics.mjs'

/**
 * The cells of one suite. A cell is `{ samples, bytes? }`, or `{ failure, timedOut }`. A figure
 * that needs a failed or filtered-out cell is NaN, and so is every ratio made from it.
 */
export class Results {
  #cells = new Map()

  set(workload, library, cell) {
    this.#cells.set(`${workload} ${library}`, cell)
  }

  cell(workload, library) {
    return this.#cells.get(`${workload} ${library}`)
  }

  values(workload, library, metric) {
    return this.cell(workload, library)?.samples?.map((sample) => sample[metric]) ?? []
  }

  median(workload, library, metric) {
    return median(this.values(workload, library, metric))
  }

  /** The best median among these libraries. One that ran out of time cannot have been the best. */
  least(workload, libraries, metric) {
    const finished = libraries.filter((library) => !this.cell(workload, library)?.timedOut)
    if (finished.length === 0) return NaN
    return Math.min(...finished.map((library) => this.median(workload, library, metric)))
  }

  mean(workloads, library, metric) {
    return geometricMean(workloads.map(({ id }) => this.median(id, library, metric)))
  }

  get failures() {
    return [...this.#cells].filter(([, cell]) => cell.failure)
  }
}
