/** Misuse of Duetto. The message names the model and the cause, and in development the fix. */
export class DuettoError extends Error {
  override name = 'DuettoError'

  /**
   * @param subject The name of the model, service or pipeline at fault.
   * @param more The error's cause, or a sentence to end the message with.
   */
  constructor(subject: string, message: string, more?: { cause?: unknown } | string) {
    super(`[${subject}] ${message}${typeof more === 'string' ? ` ${more}` : ''}`, Object(more))
  }
}
