// Node prints a proxy's target without asking its traps, so these targets say what to print.
const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

/** Makes an empty target for a proxy. It is printed as what `show` gives for that proxy. */
export function targetOf(isArray: boolean, show: (this: object) => unknown): object {
  const target: { [INSPECT]?: unknown } = isArray ? ([] as {}) : {}
  target[INSPECT] = show
  return target
}
