/**
 * Counts one run from its exit status and Vitest's JSON report. A skipped test is a failure, and so
 * is whatever fails outside a test: a file that does not load, an unhandled error, a crash.
 */
export function tally(status, report) {
  const files = report?.testResults ?? []
  let passed = 0
  let failed = 0
  for (const file of files) {
    const tests = file.assertionResults
    const passes = tests.filter((test) => test.status === 'passed').length
    passed += passes
    failed += Math.max(tests.length - passes, file.status === 'failed' ? 1 : 0)
  }
  return { passed, failed: Math.max(failed, status !== 0 || files.length === 0 ? 1 : 0) }
}
