// The stores always hold the newest state. Each transition that runs an action starts a new
// version, and the versions that React may still render live on as branches.
import { signal } from '@preact/signals-core'
import { batch, type AnyStore } from 'duetto'
import { Branch } from 'duetto/adapter'
import { startTransition } from 'react'
import { muting, subscribers, type Root, type Subscriber } from './subscriber.js'

export const roots: Set<Root> = /* @__PURE__ */ new Set()

export let newest = 0
const branches = /* @__PURE__ */ new Map<number, Branch>()

/** Moves when a version may be found in another place. */
const switches = /* @__PURE__ */ signal(0)
/** While true, every version reads as the newest. */
let previewing = false
let isCheckDue = false

/** Gives the stores as a root shows them in one version, or in a later one once that is committed. */
export function showVersion(root: Root, version: number): (store: AnyStore) => AnyStore {
  return Branch.show(() => {
    void switches.value
    return previewing ? undefined : branches.get(Math.max(version, root.committed))
  })
}

function switchTo(preview: boolean): void {
  previewing = preview
  switches.value = switches.peek() + 1
}

/** Runs `run` unheard by React, and then lets through the changes that remain. */
function muted<T>(run: () => T, isStale: (each: Subscriber) => boolean = () => true): T {
  if (muting.isOn) return run()
  muting.isOn = true
  try {
    return run()
  } finally {
    muting.isOn = false
    for (const each of subscribers) {
      if (each.missed && isStale(each)) each.notify()
      each.missed = false
    }
  }
}

function noteScreen(): void {
  for (const each of subscribers) each.noteScreen()
}

/** Adds to the transition the providers, and each subscriber to whom the newest state looks different. */
function joinTransition(): void {
  const joining: Subscriber[] = []
  batch(() => {
    switchTo(true)
    const outside = [...subscribers].filter((each) => !each.hasJoined)
    const previews = outside.map((each) => [each, each.peek()] as const)
    switchTo(false)
    for (const [each, preview] of previews) {
      // A change that both versions have is no part of the transition: a thunk's status, say.
      if (Object.is(each.peek(), preview)) continue
      each.keepShowing()
      if (!Object.is(each.before, preview)) joining.push(each)
    }
  })
  // React warns of more than ten updates made directly in a transition, but not of a nested one's.
  startTransition(() => joining.forEach((each) => each.join(newest)))
  for (const root of roots) root.advance(newest)
}

/** An urgent action can make two versions differ for a subscriber to whom they looked alike. */
function checkSoon(): void {
  if (isCheckDue) return
  isCheckDue = true
  queueMicrotask(() => {
    if (!isCheckDue || !branches.size) return void (isCheckDue = false)
    isCheckDue = false
    noteScreen()
    muted(() => startTransition(joinTransition))
  })
}

/** Closes the branches that no render can ask for any more. */
export function prune(): void {
  for (const [version, branch] of branches) {
    const isNeeded = ({ committed, rendered }: Root): boolean =>
      version >= committed && [committed, rendered, newest - 1].includes(version)
    if ([...roots].some(isNeeded)) continue
    branches.delete(version)
    branch.close()
  }
}

/** Runs the callback of a React transition, so that its actions belong to that transition. */
export function withinTransition<T>(callback: () => T): T {
  if (muting.isOn || !roots.size) return callback()
  const branch = new Branch(checkSoon)
  noteScreen()
  return muted(() => {
    try {
      return Branch.withhold(callback)
    } finally {
      if (branch.isEmpty) {
        branch.close()
      } else {
        branches.set(newest++, branch)
        isCheckDue = false
        prune()
        joinTransition()
      }
    }
  })
}

/** Call when a version has reached the screen. */
export function commit(root: Root, version: number): void {
  if (version <= root.committed) return
  const before = root.committed
  root.committed = version
  prune()
  // Those who joined have just rendered with a new reader, and React has yet to let go of the old.
  const hasRendered = (each: Subscriber): boolean => each.root === root && each.joined > before
  muted(
    () => switchTo(false),
    (each) => !hasRendered(each),
  )
}
