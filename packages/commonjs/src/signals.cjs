// Under jsdom, Jest picks the browser build of the signals, an ES module that it cannot load unless
// the app has it transformed. The CommonJS build lies beside it.
try {
  module.exports = require('@preact/signals-core')
} catch (error) {
  const file = require.resolve('@preact/signals-core')
  if (!file.endsWith('.module.js')) throw error
  module.exports = require(file.replace(/\.module\.js$/, '.js'))
}
