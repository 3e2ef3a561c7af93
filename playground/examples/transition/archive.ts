import { notes, type Movement } from './reader.js'

const requests = new Map<Movement, Promise<string>>()

/** A slow archive. It keeps each request, so that a render may ask again. */
export function fetchNote(movement: Movement): Promise<string> {
  const request =
    requests.get(movement) ??
    new Promise<string>((resolve) =>
      setTimeout(resolve, 1500, notes[movement]),
    )
  requests.set(movement, request)
  return request
}

/** Makes the next request for every other movement slow again. */
export function forgetAllBut(shown: Movement): void {
  for (const movement of requests.keys()) {
    if (movement !== shown) requests.delete(movement)
  }
}
