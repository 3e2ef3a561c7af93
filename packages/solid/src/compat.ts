// One entry serves Solid 1.9 and 2, so it imports only names that both export.
import {
  DEV,
  createComponent,
  createContext,
  createEffect,
  createMemo,
  createRenderEffect,
  createRoot,
  createSignal,
  getOwner,
  onCleanup,
  runWithOwner,
  sharedConfig,
  untrack,
  useContext,
  type Component,
  type Context,
  type Owner,
} from 'solid-js'

/** Whatever a component may return. The two versions export this type under different names. */
export type View = ReturnType<Component>

let isVersion1: boolean | undefined

/** In Solid 2, a context is its own provider. */
export function isSolid1(): boolean {
  return (isVersion1 ??= 'Provider' in createContext(null))
}

/** Renders children under a context value. They are evaluated once, inside it. */
export function provideContext<T>(context: Context<T>, value: T, children: () => View): View {
  const provider = (context.Provider ?? context) as Component<{ value: T; children: View }>
  return createComponent(provider, {
    value,
    get children() {
      return children()
    },
  })
}

/** Solid 2 refuses to read a context where there is no owner. */
export function readContext<T>(context: Context<T>): T | null {
  return getOwner() && useContext(context)
}

const SIGNAL_OPTIONS = { equals: false as const, ownedWrite: true }

/** A signal that holds any value, functions too, notifies at each write, and may be written anywhere. */
export function createValueSignal<T>(value: T): [read: () => T, write: (value: T) => void] {
  // In development a signal remembers its owner, and a store's would keep its first reader alive.
  const [read, write] = DEV
    ? runWithOwner(null, () => createSignal({ value }, SIGNAL_OPTIONS))!
    : createSignal({ value }, SIGNAL_OPTIONS)
  return [() => read().value, (next) => void write({ value: next })]
}

type TwoPhases = <T>(compute: () => T, apply: (value: T) => void) => void

function inTwoPhases<T>(create: unknown, compute: () => T, apply: (value: T) => void): void {
  if (!isSolid1())
    return (create as TwoPhases)(compute, (value) => void untrack(() => apply(value)))
  ;(create as typeof createEffect)(() => {
    const value = compute()
    untrack(() => apply(value))
  })
}

/** Tracks `compute`, and hands each result to `apply` after rendering. Never on a server. */
export function afterRender<T>(compute: () => T, apply: (value: T) => void): void {
  inTwoPhases(createEffect, compute, apply)
}

/** Like `afterRender`, but ahead of the user's effects. */
export function whileRendering<T>(compute: () => T, apply: (value: T) => void): void {
  inTwoPhases(createRenderEffect, compute, apply)
}

/** Returns false where Solid 2 allows no cleanup: in `onSettled`, a ref or a tracked effect. */
export function tryCleanup(cleanup: () => void): boolean {
  try {
    onCleanup(cleanup)
    return true
  } catch {
    return false
  }
}

interface OwnerTree {
  getParent(owner: Owner): Owner | null
  getChildren(owner: Owner): Owner[]
}

/**
 * For development: tells whether the calling component is on its way out. Solid 2 unlinks a
 * component, makes its successor, and only then disposes it.
 */
export function watchForReplacement(): () => boolean {
  const tree = DEV as unknown as OwnerTree | undefined
  if (isSolid1() || !tree) return () => false
  const isUnlinked = (owner: Owner): boolean => {
    const parent = tree.getParent(owner)
    return !!parent && (!tree.getChildren(parent).includes(owner) || isUnlinked(parent))
  }
  // The owner itself may be what runs again, so a child stands for this run. It takes no hydration id.
  let child!: Owner
  createMemo(() => void (child = getOwner()!), { transparent: true } as never)
  return () => isUnlinked(child)
}

/** For development, where Solid 2 warns of any signal that is read in a component's body. */
export function isComponentBody(): boolean {
  return !!DEV && '_component' in (getOwner() ?? {})
}

export function isHydrating(): boolean {
  return isSolid1() ? !!sharedConfig.context : !!(sharedConfig as { hydrating?: boolean }).hydrating
}

let job: (() => void) | undefined
let trigger: ((value: undefined) => void) | undefined

function runJob(): void {
  const run = job
  job = undefined
  if (run) runWithOwner(null, run)
}

/** Solid 2 batches by itself. Solid 1 batches the writes of a memo that a signal triggered. */
export function batchWrites(write: () => void): void {
  if (isSolid1()) {
    trigger ??= runWithOwner(null, () =>
      createRoot(() => {
        const [read, set] = createValueSignal(undefined)
        createMemo(() => (read(), runJob()))
        return set
      }),
    )
  }
  job = write
  trigger?.(undefined)
  // Inside an update, the memo's turn would come late, and writes are batched anyway.
  runJob()
}

let markerOwner: Owner | null = null

/** Solid 2 makes nothing without an owner in an effect, so `markBatch` gets one, at a safe moment. */
export function prepareMarkers(): void {
  if (!isSolid1()) queueMicrotask(() => createRoot(() => (markerOwner = getOwner())))
}

/**
 * Joins the writes under way, and shares their fate. Returns a tracked function that tells whether
 * a transition holds them back from its caller. Calls `onShown` once nothing does.
 */
export function markBatch(onShown: () => void): (() => boolean) | undefined {
  if (typeof document === 'undefined' || !(isSolid1() || markerOwner)) return undefined
  const [isWritten, write] = createValueSignal(false)
  // Solid 2 defers every write for a moment, which is no transition yet.
  let isTaken = isSolid1()
  let wasHeld = false
  const observe = (dispose: () => void): void =>
    afterRender(
      () => isWritten() && (isTaken = true),
      (isShown) => {
        if (!isShown) return
        dispose()
        onShown()
        // Solid 1 does not rerun a reader that came during the transition.
        if (wasHeld) write(true)
      },
    )
  runWithOwner(markerOwner, () => createRoot(observe))
  write(true)
  return () => isTaken && !isWritten() && (wasHeld = true)
}
