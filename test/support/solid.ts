import * as solid from 'solid-js'

const solid2 = solid as { flush?(): void }

/** The major version of Solid under test. */
export const solidMajor = 'flush' in solid ? 2 : 1

/** Applies the writes that Solid 2 defers. Solid 1 has applied them already. */
export function flush(): void {
  if (solidMajor === 2) solid2.flush!()
}
