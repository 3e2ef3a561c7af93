import { inBrowser } from './page.js'

const CIPHER = 'AES-GCM'
const IV_LENGTH = 12
/** Starts an encrypted copy. */
const SEALED = '#'

/**
 * A copy of a closing page's unsaved changes in the tab's `sessionStorage`. A browser drops an
 * async write that is not over when the page goes, and this one waits for nothing.
 *
 * It is encrypted with a secret that only the saved text holds. So it is as private as that text,
 * is worthless once that is removed, and cannot be opened with another user's. Until a text with
 * a secret has landed, a plain copy is the last resort.
 */
export class TabCopy {
  private secret: string | undefined
  /** The text of a write that is under way, and has no encrypted copy. */
  private exposed: string | undefined
  /** Made ahead of time, of which a closing page has none. */
  private key: Promise<CryptoKey> | undefined

  constructor(private readonly name: string) {}

  /** Goes by the secret of the text that is in the storage. */
  adopt(secret: string | undefined): void {
    if (secret === this.secret) return
    this.secret = secret
    this.key = secret ? importKey(secret) : undefined
    this.key?.catch(() => {})
  }

  /** The secret for the next save to hold. A page that is not secure can make none. */
  nextSecret(): string | undefined {
    return this.secret ?? globalThis.crypto?.randomUUID?.()
  }

  /** @param landing The storage's own write of the text. */
  async write(text: string, landing: Promise<unknown>): Promise<void> {
    this.exposed = this.key ? undefined : text
    if (!this.key) return landing.then(() => void (this.exposed === text && this.remove()))
    const iv = crypto.getRandomValues(new Uint8Array(IV_LENGTH))
    const plain = new TextEncoder().encode(text)
    const sealed = await crypto.subtle.encrypt({ name: CIPHER, iv }, await this.key, plain)
    sessionStorage.setItem(this.name, SEALED + toText(iv) + toText(new Uint8Array(sealed)))
  }

  /** The page goes now. */
  leave(): void {
    const { exposed, name } = this
    if (exposed) inTab((tab) => tab.setItem(name, exposed))
  }

  /** Pauses only if there is an encrypted copy. */
  read(): Promise<string> | string | null | undefined {
    const copy = sessionStorage.getItem(this.name)
    if (!copy?.startsWith(SEALED)) return copy
    const bytes = Uint8Array.from(copy.slice(1), (char) => char.charCodeAt(0))
    const [iv, sealed] = [bytes.subarray(0, IV_LENGTH), bytes.subarray(IV_LENGTH)]
    return this.key
      ?.then((key) => crypto.subtle.decrypt({ name: CIPHER, iv }, key, sealed))
      .then((plain) => new TextDecoder().decode(plain))
  }

  remove(): void {
    this.exposed = undefined
    inTab((tab) => tab.removeItem(this.name))
  }
}

function inTab(use: (tab: Storage) => void): void {
  try {
    if (inBrowser()) use(sessionStorage)
  } catch {
    // It is full, or denied to this page.
  }
}

async function importKey(secret: string): Promise<CryptoKey> {
  const bytes = new TextEncoder().encode(secret.replaceAll('-', ''))
  return crypto.subtle.importKey('raw', bytes, CIPHER, false, ['encrypt', 'decrypt'])
}

function toText(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '')
}
