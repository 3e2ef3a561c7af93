import { service } from 'duetto'
import { delay } from '../../kit/delay.js'

export const networks = ['Quick', 'Slow', 'Failing'] as const
export type Network = (typeof networks)[number]
export type Issue = { id: number; title: string }

const PAGE = 4

const issues: Issue[] = [
  'Oboe is flat after the interval',
  'Page turn at bar 32 is too tight',
  'Second piano needs tuning',
  'Cello part lacks a repeat sign',
  'Stage left lamp buzzes',
  'Piano stool squeaks',
  'Programme misspells Delibes',
  'Surtitles lag in act two',
  'Harp is late for rehearsal',
  'Piano lid will not stay open',
].map((title, index) => ({ id: index + 1, title }))

async function travel(network: Network, signal: AbortSignal) {
  await delay(network === 'Slow' ? 2500 : 500, signal)
  if (network === 'Failing') throw new Error('No connection.')
}

// Stands in for a server.
export const server = {
  async list(
    query: { text: string; page: number },
    network: Network,
    signal: AbortSignal,
  ) {
    await travel(network, signal)
    const text = query.text.trim().toLowerCase()
    const found = issues.filter(({ title }) =>
      title.toLowerCase().includes(text),
    )
    return {
      rows: found.slice((query.page - 1) * PAGE, query.page * PAGE),
      pages: Math.max(1, Math.ceil(found.length / PAGE)),
    }
  },
  async rename(
    issue: Issue,
    network: Network,
    signal: AbortSignal,
  ) {
    await travel(network, signal)
    issues[issue.id - 1] = issue
  },
}

export const Server = service<typeof server>('server')
