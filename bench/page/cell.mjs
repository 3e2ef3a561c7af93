// One workload on one app, in a renderer process of its own. An app's `mount(container, options)`
// returns its `actions`; a React app also returns `flush`, which renders what an action changed.
import { median } from '../harness/statistics.mjs'
import { migrationWorkloads, pipelineWorkloads, tableWorkloads } from './scenarios.mjs'
import { widgetWorkloads } from './widget-workloads.mjs'

const workloads = [
  ...tableWorkloads,
  ...migrationWorkloads,
  ...pipelineWorkloads,
  ...widgetWorkloads,
]

/**
 * Runs `work` at the start of a frame, so that no wait for the display is counted. A message
 * posted from there arrives once that frame's style, layout and paint are done.
 */
function timeFrame(work) {
  return new Promise((resolve, reject) => {
    requestAnimationFrame(async () => {
      try {
        const start = performance.now()
        await work()
        const script = performance.now() - start
        const { port1, port2 } = new MessageChannel()
        port1.onmessage = () => resolve({ script, paint: performance.now() - start })
        port2.postMessage(null)
      } catch (error) {
        reject(error)
      }
    })
  })
}

const nextPaint = () => timeFrame(() => {})

export async function open(app, workloadId) {
  if (!crossOriginIsolated) throw new Error('the page is not isolated, so its clock is coarse')
  const workload = workloads.find(({ id }) => id === workloadId)
  const { scenario, setup, prepare, step, mounts = 0, updates = 0, moves = 0 } = workload
  const container = document.querySelector('main')
  const truth = scenario.initial()
  let renders = 0
  let steps = 0
  let actionTime = 0
  const { actions, flush } = app.mount(container, {
    ...workload.options,
    onRender: () => renders++,
  })
  // Solid runs a component once; React runs it again for each update.
  const expectedRenders = mounts + (flush ? updates : 0) + (app.rendersMovedRows ? moves : 0)

  /** Applies an action to the truth now, and returns a function that applies it to the app. */
  function plan([name, payload]) {
    scenario.actions[name](truth, structuredClone(payload))
    const act = () => {
      const start = performance.now()
      actions[name](payload)
      actionTime = performance.now() - start
    }
    return flush ? () => flush(act) : act
  }

  function checkPage() {
    const [shown, expected] = [scenario.shown(container), scenario.expected(truth)]
    if (shown.join('\n') !== expected.join('\n')) throw new Error('the page shows the wrong data')
  }

  async function runStep(run, settle) {
    for (const action of prepare?.() ?? []) plan(action)()
    if (prepare) await settle?.()
    const work = plan(step(steps++))
    renders = 0
    const times = await run(work)
    if (renders !== expectedRenders) {
      throw new Error(`it rendered ${renders} components, not ${expectedRenders}`)
    }
    return { ...times, action: actionTime }
  }

  async function repeat(duration, once) {
    const deadline = performance.now() + duration
    const samples = []
    do samples.push(await once())
    while (performance.now() < deadline)
    return samples
  }

  const runUnpainted = (duration) => repeat(duration, () => runStep((work) => work()))

  for (const action of setup?.() ?? []) plan(action)()

  return {
    async warm(duration) {
      await runUnpainted(duration)
      await nextPaint()
    },
    async round(duration) {
      const samples = await repeat(duration, () => runStep(timeFrame, nextPaint))
      const middle = (metric) => median(samples.map((sample) => sample[metric]))
      return { action: middle('action'), script: middle('script'), paint: middle('paint') }
    },
    profile: async (duration) => void (await runUnpainted(duration)),
    // Checked with no pause after the step: work put off until later would not have been timed.
    async finish() {
      checkPage()
      await runStep((work) => {
        work()
        checkPage()
      })
      return {}
    },
  }
}
