import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { Writable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { createScope, provide, serialize } from 'duetto'
import { account, Api, effectsRun, theme } from './models.js'
import { head, toStream, toString } from './render.js'

// A request waits at a named gate until the test opens it, so no test depends on timing.
const gates = new Map<string, () => void>()
const gate = (name: string | null) =>
  name ? new Promise<void>((open) => gates.set(name, open)) : Promise.resolve()

let made: WeakRef<object>[] = []

function apiFor(query: URLSearchParams) {
  const name = query.get('user')!
  return {
    async profile() {
      await gate(query.get('dataGate'))
      return {
        name,
        bio: query.get('bio') ?? '',
        joined: new Date('2020-06-01'),
        tags: new Set(['a', 'b']),
        history: Array.from({ length: 300 }, (_, id) => ({ id, text: `${name} did ${id}` })),
      }
    },
  }
}

async function page(query: URLSearchParams, response) {
  const scope = createScope([account, theme, provide(Api, apiFor(query))])
  made.push(new WeakRef(scope), new WeakRef(scope.get(account)))
  response.on('close', () => scope.dispose())
  scope.get(account).actions.load()
  await scope.settled()

  const opening = `<!doctype html><link rel="icon" href="data:,">${head()}
    <script id="state" type="application/json">${serialize(scope.snapshot())}</script>
    <div id="root">`
  const closing = `</div><script type="module" async src="/client.js"></script>`
  response.setHeader('content-type', 'text/html; charset=utf-8')
  if (query.get('as') === 'string') return response.end(opening + toString(scope) + closing)

  // Both frameworks write their shell in one go, and the late part after it.
  let shellClosed: Promise<void> | undefined
  const sink = new Writable({
    write(chunk, _encoding, done) {
      response.write(chunk)
      shellClosed ??= Promise.resolve().then(() => response.write(closing))
      done()
    },
    final(done) {
      shellClosed!.then(() => response.end(done))
    },
  })
  const late = gate(query.get('streamGate'))
  response.write(opening)
  toStream(scope, () => late, sink)
}

async function heap() {
  for (let round = 0; round < 3; round++) {
    await sleep(0)
    globalThis.gc!()
  }
  made = made.filter((reference) => reference.deref())
  return { bytes: process.memoryUsage().heapUsed, survivors: made.length }
}

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1')
  const json = (value: unknown) => response.end(JSON.stringify(value))
  switch (pathname) {
    case '/client.js':
      return response.setHeader('content-type', 'text/javascript').end(readFileSync('client.js'))
    case '/waiting':
      return json([...gates.keys()])
    case '/open':
      for (const name of searchParams.getAll('gate')) {
        gates.get(name)!()
        gates.delete(name)
      }
      return json(null)
    case '/effects':
      return json([...effectsRun])
    case '/heap':
      return json(await heap())
    default:
      return page(searchParams, response)
  }
})

server.listen(0, '127.0.0.1', () => process.send!(server.address()))
process.on('disconnect', () => process.exit())
