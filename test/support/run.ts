import { spawn, type SpawnOptions } from 'node:child_process'

export interface Outcome {
  status: number | null
  /** Standard output and standard error, interleaved. */
  output: string
}

/** The environment of a user's shell: without what Vitest and `npm run` add to it. */
export function userEnv(): NodeJS.ProcessEnv {
  const added = /^(VITEST|NODE_ENV$|NODE_PATH$|npm_(package|lifecycle|config_local_prefix))/
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)))
}

/** Runs a command to its end, whatever its exit status. */
export function attempt(command: string, args: string[], options?: SpawnOptions): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { env: userEnv(), ...options })
    let output = ''
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text) => (output += text))
    }
    child.on('error', reject).on('close', (status) => resolve({ status, output }))
  })
}

/** Runs a command and returns its output. A failure throws, with that output. */
export async function run(
  command: string,
  args: string[],
  options?: SpawnOptions,
): Promise<string> {
  const { status, output } = await attempt(command, args, options)
  if (status !== 0)
    throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${output}`)
  return output
}
