import type { Actions, Thunk, ThunkCreator } from 'easy-peasy'

interface Model {
  load: Thunk<Model>
}

/** Components that take a thunk as a prop name its type in each of these ways. */
export function creatorsOf({
  load,
}: Actions<Model>): [ThunkCreator, ThunkCreator<void>, ThunkCreator<undefined>, () => void] {
  return [load, load, load, load]
}
