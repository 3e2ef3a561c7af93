import type { Place } from './options.js'
import type { Task } from './queue.js'
import { TabCopy } from './tab-copy.js'

/** The numbers of the damaged copies. When all are in use, the last is replaced. */
const COPIES = [1, 2, 3]

/** The texts kept beside the saved one: copies of damaged text, and a closing page's last changes. */
export class SideTexts {
  /** The copies whose data the state lacks. The saved text names them, for a later release to try. */
  missing: readonly number[] = []
  readonly tabCopy: TabCopy
  private damaged: { readonly text: string; readonly missing: boolean } | undefined
  /** The texts to remove once the next save has landed, by key. */
  private readonly spent = new Map<string, string | undefined>()
  /** The writes of unsaved changes. They cannot wait in the queue. */
  private writing: Promise<unknown> | undefined

  /** @param model Tells apart the models that use one key in different storages. */
  constructor(
    private readonly place: Place,
    model: string,
  ) {
    this.tabCopy = new TabCopy(`duetto:${model}:${this.unsavedKey}`)
  }

  get unsavedKey(): string {
    return `${this.place.key}.unsaved`
  }

  copyKey(number: number): string {
    return `${this.place.key}.damaged${number > 1 ? `.${number}` : ''}`
  }

  /** A side text that cannot be read now is left for the next start. */
  read(key: string): Task<string | undefined> {
    return tryRead(() => this.place.storage.getItem(key))
  }

  readTabCopy(): Task<string | undefined> {
    return tryRead(() => this.tabCopy.read())
  }

  setUnsaved(text: string): Promise<unknown> {
    const write = (async () => this.place.storage.setItem(this.unsavedKey, text))()
    this.writing = Promise.allSettled([this.writing, write, this.tabCopy.write(text, write)])
    return write
  }

  /** Notes text that must be copied before anything is saved over it. */
  setDamaged(text: string, missing: boolean): void {
    this.damaged = { text, missing }
  }

  /** Copies the damaged text, if there is any, and returns the key of the copy. */
  *keepDamaged(): Task<string | undefined> {
    const { damaged, place } = this
    if (!damaged) return undefined
    let number!: number
    let held: unknown
    for (number of COPIES) {
      held = yield place.storage.getItem(this.copyKey(number))
      if ((held ?? damaged.text) === damaged.text) break
    }
    const key = this.copyKey(number)
    if (held !== damaged.text) yield place.storage.setItem(key, damaged.text)
    this.spent.delete(key)
    // The newest first, since it wins where they differ.
    if (damaged.missing) this.missing = [...new Set([number, ...this.missing])]
    this.damaged = undefined
    return key
  }

  /** Takes over what another writer's text says is missing. */
  adopt(missing: readonly number[] = []): void {
    this.missing = missing.filter((number) => !this.spent.has(this.copyKey(number)))
  }

  /** The state has all that is in a side text. */
  spend(key: string, text: string | undefined): void {
    this.spent.set(key, text)
    this.adopt(this.missing)
  }

  *removeSpent(): Task {
    for (const [key, text] of this.spent) {
      yield this.writing
      if (key === this.unsavedKey) this.tabCopy.remove()
      // Another writer may have put a text of its own there since.
      if (text && (yield* this.read(key)) === text) yield this.place.storage.removeItem(key)
      this.spent.delete(key)
    }
  }

  *removeAll(): Task {
    const { storage } = this.place
    this.damaged = undefined
    this.missing = []
    this.spent.clear()
    yield this.writing
    this.tabCopy.adopt(undefined)
    this.tabCopy.remove()
    for (const key of [this.unsavedKey, ...COPIES.map((number) => this.copyKey(number))]) {
      try {
        yield storage.removeItem(key)
      } catch (error) {
        // Some storages refuse to remove what they do not have.
        if (typeof (yield storage.getItem(key)) === 'string') throw error
      }
    }
  }
}

function* tryRead(read: () => unknown): Task<string | undefined> {
  try {
    const text = yield read()
    return typeof text === 'string' ? text : undefined
  } catch {
    return undefined
  }
}
