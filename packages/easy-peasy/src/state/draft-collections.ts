// A proxy cannot stand in for a Map or a Set, whose methods need the real thing as `this`.

/** What a collection needs of its draft. */
interface Contents {
  readonly current: object
  readonly children: ReadonlyMap<unknown, { readonly proxy: object }> | undefined
  open(value: unknown, key: unknown): unknown
  read(key: unknown): unknown
  write(key: unknown, value: unknown): void
  remove(key: unknown): boolean
  rearrange(...added: unknown[]): object
}

export class DraftMap extends Map<unknown, unknown> {
  readonly #draft: Contents

  constructor(draft: Contents) {
    super()
    this.#draft = draft
  }

  get #entries(): Map<unknown, unknown> {
    return this.#draft.current as Map<unknown, unknown>
  }

  override get size(): number {
    return this.#entries.size
  }

  override has(key: unknown): boolean {
    return this.#entries.has(key)
  }

  override get(key: unknown): unknown {
    return this.#draft.read(key)
  }

  override set(key: unknown, value: unknown): this {
    this.#draft.write(key, value)
    return this
  }

  override delete(key: unknown): boolean {
    return this.#draft.remove(key)
  }

  override clear(): void {
    ;(this.#draft.rearrange() as Map<unknown, unknown>).clear()
  }

  override *keys(): MapIterator<unknown> {
    for (const key of this.#entries.keys()) if (this.has(key)) yield key
  }

  override *values(): MapIterator<unknown> {
    for (const key of this.keys()) yield this.get(key)
  }

  override *entries(): MapIterator<[unknown, unknown]> {
    for (const key of this.keys()) yield [key, this.get(key)]
  }

  override [Symbol.iterator](): MapIterator<[unknown, unknown]> {
    return this.entries()
  }

  override forEach(visit: (value: unknown, key: unknown, map: this) => void, self?: unknown): void {
    for (const [key, value] of this) visit.call(self, value, key, this)
  }
}

/** It holds its members itself, as drafts, so that every method that only reads is the real one. */
export class DraftSet extends Set<unknown> {
  readonly #draft: Contents

  constructor(draft: Contents) {
    super()
    this.#draft = draft
    for (const member of draft.current as Set<unknown>) super.add(draft.open(member, member))
  }

  /** A member is found by its draft, or by the object that `getState()` gave for it. */
  #find(member: unknown): unknown {
    return this.#draft.children?.get(member)?.proxy ?? member
  }

  override has(member: unknown): boolean {
    return super.has(this.#find(member))
  }

  override add(member: unknown): this {
    const found = this.#find(member)
    ;(this.#draft.rearrange(found) as Set<unknown>).add(found)
    return super.add(found)
  }

  override delete(member: unknown): boolean {
    const found = this.#find(member)
    ;(this.#draft.rearrange() as Set<unknown>).delete(found)
    return super.delete(found)
  }

  override clear(): void {
    ;(this.#draft.rearrange() as Set<unknown>).clear()
    super.clear()
  }
}
