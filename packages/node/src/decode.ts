/** Finds the encoding by the byte-order mark, or else by the zeros around JSON's first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}

/**
 * Reads a text file as editors save it. A legacy code page cannot be told from its bytes, so it
 * is refused: a guess would put wrong letters in the state, and then in the file.
 */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes)
  try {
    // Streaming passes over a last character that was cut in half, so a truncated file is read.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true })
  } catch (cause) {
    const [readable = ''] = new TextDecoder(encoding).decode(bytes).split('\uFFFD')
    const line = readable.split('\n').length
    throw new Error(
      `${file} is not valid ${encoding.toUpperCase()} on line ${line}; save it as UTF-8`,
      { cause },
    )
  }
}
