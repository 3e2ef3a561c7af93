import { inBrowser } from './page.js'

const CIPHER = 'AES-GCM'
const IV_LENGTH = 12

/**
 * A copy of a closing page's unsaved changes in the tab's `sessionStorage`. A browser drops an
 * async write that still waits behind another when the page goes, and this one waits for nothing.
 *
 * It is encrypted with a secret that only the saved text holds. So it is as private as that text,
 * is worthless once that is removed, and cannot be opened with another user's.
 */
export class TabCopy {
  private secret: string | undefined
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
    this.adopt(this.secret ?? globalThis.crypto?.randomUUID?.())
    return this.secret
  }

  async write(text: string): Promise<void> {
    if (!this.key) return
    const iv = crypto.getRandomValues(new Uint8Array(IV_LENGTH))
    const plain = new TextEncoder().encode(text)
    const sealed = await crypto.subtle.encrypt({ name: CIPHER, iv }, await this.key, plain)
    sessionStorage.setItem(this.name, toText(iv) + toText(new Uint8Array(sealed)))
  }

  /** Pauses only if there is a copy. */
  read(): Promise<string> | undefined {
    const copy = this.key && sessionStorage.getItem(this.name)
    if (!copy) return undefined
    const bytes = Uint8Array.from(copy, (char) => char.charCodeAt(0))
    const [iv, sealed] = [bytes.subarray(0, IV_LENGTH), bytes.subarray(IV_LENGTH)]
    return this.key!.then((key) => crypto.subtle.decrypt({ name: CIPHER, iv }, key, sealed)).then(
      (plain) => new TextDecoder().decode(plain),
    )
  }

  remove(): void {
    try {
      if (inBrowser()) sessionStorage.removeItem(this.name)
    } catch {
      // It is denied to this page, so there is no copy.
    }
  }
}

async function importKey(secret: string): Promise<CryptoKey> {
  const bytes = new TextEncoder().encode(secret.replaceAll('-', ''))
  return crypto.subtle.importKey('raw', bytes, CIPHER, false, ['encrypt', 'decrypt'])
}

function toText(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '')
}
