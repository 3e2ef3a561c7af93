import type { Place } from './options.js'
import { inBrowser } from './page.js'
import type { Task } from './queue.js'

/** The numbers of the damaged copies. When all are in use, the last is replaced. */
const COPIES = [1, 2, 3]

/** The texts kept beside the saved one: copies of damaged text, and a closing page's last changes. */
export class SideTexts {
  /** The copies whose data the state lacks. The saved text names them, for a later release to try. */
  missing: readonly number[] = []
  private damaged: { readonly text: string; readonly missing: boolean } | undefined
  /** The keys to remove once the next save has landed. */
  private readonly spent = new Set<string>()

  /** @param model Tells apart the models that use one key in different storages. */
  constructor(
    private readonly place: Place,
    private readonly model: string,
  ) {}

  get unsavedKey(): string {
    return `${this.place.key}.unsaved`
  }

  copyKey(number: number): string {
    return `${this.place.key}.damaged${number > 1 ? `.${number}` : ''}`
  }

  /** A side text that cannot be read now is left for the next start. */
  *read(key: string): Task<string | undefined> {
    try {
      const kept = key === this.unsavedKey && this.inTab((tab, name) => tab.getItem(name))
      const text = kept || (yield this.place.storage.getItem(key))
      return typeof text === 'string' ? text : undefined
    } catch {
      return undefined
    }
  }

  /**
   * A browser drops an async write that still waits behind another when the page goes, so the
   * tab's own storage, which is sync and outlives a reload, gets the text too.
   */
  async setUnsaved(text: string): Promise<void> {
    this.inTab((tab, name) => {
      // If the new text does not fit, an older one must not stand in for it.
      tab.removeItem(name)
      tab.setItem(name, text)
    })
    await this.place.storage.setItem(this.unsavedKey, text)
  }

  private inTab<Result>(use: (tab: Storage, name: string) => Result): Result | undefined {
    try {
      return inBrowser()
        ? use(sessionStorage, `duetto:${this.model}:${this.unsavedKey}`)
        : undefined
    } catch {
      // It is full, or denied to this page.
      return undefined
    }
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
    if (damaged.missing) this.missing = [number]
    this.damaged = undefined
    return key
  }

  /** Takes over what another writer's text says is missing. */
  adopt(missing: readonly number[] = []): void {
    this.missing = missing.filter((number) => !this.spent.has(this.copyKey(number)))
  }

  /** The state has all that is in a side text. */
  spend(key: string): void {
    this.spent.add(key)
    this.adopt(this.missing)
  }

  *removeSpent(): Task {
    for (const key of this.spent) {
      if (key === this.unsavedKey) this.inTab((tab, name) => tab.removeItem(name))
      yield this.place.storage.removeItem(key)
      this.spent.delete(key)
    }
  }

  *removeAll(): Task {
    this.damaged = undefined
    for (const key of [this.unsavedKey, ...COPIES.map((number) => this.copyKey(number))]) {
      this.spend(key)
    }
    yield* this.removeSpent()
  }
}
