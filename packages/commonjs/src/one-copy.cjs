// Node would give `require` and `import` a copy each of Duetto, of the signals and of Solid, and two
// copies do not track each other. So the first entry to load picks one format for the process: ES
// modules, unless the app has already required one of the other two.

/** The packages whose state Duetto shares with the app, each with a way to its ES module. */
const shared = {
  '@preact/signals-core': () => require('./esm-signals.mjs'),
  'solid-js': () => require('./esm-solid.mjs'),
}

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

/** Jest cannot, and nor can Node before 20.19. */
function canRequireModules() {
  try {
    return Boolean(require('./esm-signals.mjs'))
  } catch {
    return false
  }
}

const isRequired = (name) => require.cache[fileOf(name)]?.loaded
const loadEntry = (path) => require(`../../${path}.js`)

let usesCommonJs

/**
 * Whether `require` should give the CommonJS build. The global `key` holds the choice, for `import`
 * too: false for ES modules, or else the function that loads a CommonJS entry.
 */
exports.usesCommonJs = (key) => {
  if (usesCommonJs === undefined) {
    const isForced = !canRequireModules()
    globalThis[key] ??= (isForced || Object.keys(shared).some(isRequired)) && loadEntry
    usesCommonJs = isForced || Boolean(globalThis[key])
    if (!usesCommonJs) shareModules()
  }
  return usesCommonJs
}
