/**
 * The package's entries: the core first, each with its name and its source in `packages`. The build derives every format
 * from this list, and writes the fields of package.json that name them.
 */
export const entries = {
  duetto: 'core/src/index',
  'duetto/adapter': 'core/src/adapter',
  'duetto/react': 'react/src/index',
  'duetto/react/transitions': 'react/src/transitions/index',
  'duetto/solid': 'solid/src/index',
  'duetto/node': 'node/src/index',
  'duetto/easy-peasy': 'easy-peasy/src/index',
  'duetto/easy-peasy/model': 'easy-peasy/src/model',
}
