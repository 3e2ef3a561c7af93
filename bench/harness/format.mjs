export const digits = (value) => Number(value.toPrecision(3)).toLocaleString('en-US')

export const whole = (value) => Math.round(value).toLocaleString('en-US')

export function duration(milliseconds) {
  if (milliseconds < 0.001) return `${digits(milliseconds * 1e6)} ns`
  if (milliseconds < 1) return `${digits(milliseconds * 1e3)} µs`
  return `${digits(milliseconds)} ms`
}

/** A Markdown table, aligned so that it reads in a terminal too. */
export function table(rows) {
  const widths = rows[0].map((_, i) => Math.max(3, ...rows.map((row) => row[i].length)))
  const line = (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`
  const [head, ...body] = rows
  return [head, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n')
}
