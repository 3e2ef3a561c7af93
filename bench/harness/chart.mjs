// Small multiples: a panel of bars for each workload, fastest first, on a logarithmic scale.
import { duration } from './format.mjs'

const COLUMNS = 3
const PANEL_WIDTH = 310
const MARGIN = 24
const HEADER = 68
const LINE = 17
const NAME_WIDTH = 88
const BAR_WIDTH = 150

// The chart paints its own background, so it stays readable if the page's theme is not the system's.
const style = `
  svg { --paper: #fff; --ink: #1f2328; --faint: #59636e; --bar: #afb8c1; --own: #6639ba }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #f0f6fc; --faint: #9198a1; --bar: #4b535d; --own: #b893ff }
  }
  text { font: 12px system-ui, sans-serif; fill: var(--faint) }
  rect { fill: var(--bar) }
  .paper { fill: var(--paper) }
  .heading { font-size: 17px }
  .heading, .title { font-weight: 600; fill: var(--ink) }
  .own text, .own rect { font-weight: 600; fill: var(--own) }
  .floor rect { fill: none; stroke: var(--faint) }`

const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)

const text = (x, y, content, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${escape(content)}</text>`

function bars(suite, results, workload) {
  const all = suite.libraries
    .map((library) => ({ ...library, time: results.median(workload.id, library.id, 'time') }))
    .sort((a, b) => (a.time || Infinity) - (b.time || Infinity))
  return all.map((bar) => ({ ...bar, decades: Math.log10(bar.time / all[0].time) }))
}

function drawBar({ id, title, floor, time, decades }, y, decadeWidth) {
  const width = time ? Math.round(4 + decades * decadeWidth) : 0
  return [
    `<g class="${id === 'duetto' ? 'own' : floor ? 'floor' : 'peer'}">`,
    text(NAME_WIDTH - 6, y, title, 'text-anchor="end"'),
    `<rect x="${NAME_WIDTH}" y="${y - 9.5}" width="${width}" height="11" rx="2"/>`,
    text(NAME_WIDTH + width + 5, y, time ? duration(time) : 'no figure'),
    '</g>',
  ].join('')
}

export function chart(suite, results) {
  const panels = suite.workloads.map((workload) => bars(suite, results, workload))
  const decadeWidth = BAR_WIDTH / Math.max(1, ...panels.flat().map(({ decades }) => decades || 0))
  const panelHeight = (suite.libraries.length + 2.5) * LINE
  const width = COLUMNS * PANEL_WIDTH + 2 * MARGIN
  const height = HEADER + Math.ceil(panels.length / COLUMNS) * panelHeight + MARGIN / 2

  const drawn = panels.flatMap((panel, i) => {
    const x = MARGIN + (i % COLUMNS) * PANEL_WIDTH
    const y = HEADER + Math.floor(i / COLUMNS) * panelHeight + LINE
    return [
      `<g transform="translate(${x} ${y})">`,
      text(0, 0, suite.workloads[i].caption, 'class="title"'),
      ...panel.map((bar, row) => drawBar(bar, (row + 1.25) * LINE, decadeWidth)),
      '</g>',
    ]
  })

  const heading = 'Median time for one operation'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" role="img">`,
    `<title>${heading}</title>`,
    `<style>${style}\n</style>`,
    `<rect class="paper" width="${width}" height="${height}" rx="8"/>`,
    text(MARGIN, 32, heading, 'class="heading"'),
    text(
      MARGIN,
      51,
      'Shorter is faster. Bars are logarithmic, from the fastest in each panel. Bare signals are the floor, not a store.',
    ),
    ...drawn,
    '</svg>\n',
  ].join('\n')
}
