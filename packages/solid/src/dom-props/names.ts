// From React's names to the DOM's.

/** Remembers what `convert` gave for each name, since the same few come back in every bag. */
export function cached<T>(convert: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>()
  return (name) => {
    let result = known.get(name)
    if (result === undefined) known.set(name, (result = convert(name)))
    return result
  }
}

const hyphenate = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

/** SVG's own attributes, whose case matters. */
const CAMEL_CASED =
  /(Units|Transform|Selector|Constant|Exponent|[a-z][XYZ])$|^(viewBox|preserveA|(path|text)Length|lengthAdjust|marker[WH]|startOffset|spreadMethod|stdDev|baseFreq|numOct|stitchTiles|tableValues|surfaceScale|kernel|limitingCone|(calc|edge)Mode|attribute[NT]|key[TSP]|repeat[CD]|systemLang)/

/** SVG's presentation attributes, and two of HTML's. */
const HYPHENATED =
  /^(accept|http|alignment|baseline|clip|color|dominant|fill|flood|font|image(?=R)|letter|lighting|marker|mask|paint|pointer|shape|stop|stroke|text|transform|unicode|vector|word|writing(?=M))[A-Z]/

export function attributeName(name: string): string {
  if (name === 'className') return 'class'
  if (name === 'htmlFor') return 'for'
  if (/[-:]/.test(name) || CAMEL_CASED.test(name)) return name
  if (HYPHENATED.test(name)) return hyphenate(name)
  return name.replace(/^(xlink|xmlns|xml)(?=[A-Z])/, '$1:').toLowerCase()
}

/** React's events that are another in the DOM: one at each keystroke, and two that bubble. */
const EVENTS: Record<string, string | undefined> = {
  Change: 'Input',
  Focus: 'FocusIn',
  Blur: 'FocusOut',
  DoubleClick: 'DblClick',
}

/** The DOM's event for a handler such as `onFocusCapture`, and whether it is to capture. */
export function eventOf(name: string): [event: string, captures: boolean] {
  const captures = /^on(?!(Got|Lost)PointerCapture$).+Capture$/.test(name)
  const event = name.slice(2, captures ? -'Capture'.length : undefined)
  return [EVENTS[event] ?? event, captures]
}

/** The CSS properties whose numbers are no lengths. */
const UNITLESS =
  /^--|(opacity|(iteration|column)-count|aspect-ratio|border-image-(outset|slice|width)|box-(flex|ordinal)-group|columns|flex(-grow|-shrink|-positive|-negative)?|grid-(area|(row|column)(-end|-span|-start)?)|font-weight|line-(clamp|height)|\border|orphans|scale|tab-size|widows|z-index|zoom|stroke-(dash\w+|miterlimit|width))$/

const propertyOf = /* @__PURE__ */ cached((name): [property: string, unit: string] => {
  const property = name.startsWith('--')
    ? name
    : hyphenate(name).replace(/^ms-/, '-ms-').replace(/^css-/, '')
  return [property, UNITLESS.test(property) ? '' : 'px']
})

/** A camel-cased style with pixel numbers, as CSS has it. */
export function toCss(style: object): Record<string, string> {
  const css: Record<string, string> = {}
  for (const [name, value] of Object.entries(style)) {
    if (value === undefined || value === null || value === '' || typeof value === 'boolean')
      continue
    const [property, unit] = propertyOf(name)
    css[property] = typeof value === 'number' && value !== 0 ? value + unit : `${value}`
  }
  return css
}
