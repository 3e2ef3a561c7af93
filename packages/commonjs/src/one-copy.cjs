// Node would give `require` and `import` a copy each of Duetto, of the signals and of Solid, and two
// copies do not track each other. So the first entry to load picks one format for the process: ES
// modules, unless the app has already required one of the other two.

/** The packages whose state Duetto shares with the app, each with a way to its ES module. */
const shared = {
  '@preact/signals-core': () => require('./esm-signals.mjs'),
  'solid-js': () => require('./esm-solid.mjs'),
}

let isCommonJs
let isShared = false

/** The file that `require` would load, if the package is installed. */
function fileOf(name) {
  try {
    return require.resolve(name)
  } catch {
    return undefined
  }
}

/** Has a later `require` of a shared package give the ES module that Duetto uses. */
function shareModules() {
  isShared = true
  for (const [name, load] of Object.entries(shared)) {
    const filename = fileOf(name)
    if (!filename) continue
    require.cache[filename] ??= {
      id: filename,
      filename,
      loaded: true,
      children: [],
      get exports() {
        return load()
      },
    }
  }
}

exports.isCommonJs = (reachedBy) => {
  if (reachedBy === 'import') return (isCommonJs ??= false)
  isCommonJs ??= Object.keys(shared).some((name) => require.cache[fileOf(name)]?.loaded)
  if (!isCommonJs && !isShared) shareModules()
  return isCommonJs
}

exports.load = (path) => require(`../../${path}.js`)
