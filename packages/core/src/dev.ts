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
