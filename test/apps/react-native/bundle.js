const { loadConfig, runBuild } = require('metro')

async function bundle() {
  const config = await loadConfig()
  config.resolver.useWatchman = false
  const options = { platform: 'android', minify: false }
  await runBuild(config, { ...options, entry: 'index.js', dev: false, out: 'app.bundle.js' })
  await runBuild(config, { ...options, entry: 'headless.js', dev: true, out: 'headless.bundle.js' })
}

bundle()
