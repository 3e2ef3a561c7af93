function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production'
  } catch {
    return false
  }
}

/**
 * True outside production, and false where nothing defines `process.env.NODE_ENV`.
 *
 * Write `DEV && process.env.NODE_ENV !== 'production'`: the first half spares a browser without
 * `process`, and the second lets a bundler drop the code.
 */
export const DEV: boolean = /* @__PURE__ */ isDevelopment()

/**
 * How to mend a fault, as the last argument of a `DuettoError`. In production this is an empty
 * function, so a minifier drops each call with its text.
 */
export function advice(text: string): string | undefined {
  if (DEV && process.env.NODE_ENV !== 'production') return text
  return undefined
}
