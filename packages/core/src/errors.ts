/** Misuse of Duetto. The message names the model, the cause and the fix. */
export class DuettoError extends Error {
  override name = 'DuettoError'

  /** @param subject The name of the model, service or pipeline at fault. */
  constructor(subject: string, message: string, options?: { cause?: unknown }) {
    super(`[${subject}] ${message}`, options)
  }
}
