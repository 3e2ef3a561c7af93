import { contextOf, fromClass, listener, model, thunk, type StoreEvent } from 'duetto'

export { createStore, listener } from 'duetto'

export const auth = model('auth', { user: 'ada' }).actions({ logout: () => ({ user: '' }) })

class Search {
  static needs = { auth }
  text = ''
  hits: string[] = []
  log: string[] = []

  @thunk({ concurrency: 'latest' })
  async find(reply: Promise<string[]>) {
    this.hits = await reply
  }

  @thunk
  count() {
    return Promise.resolve(this.hits.length)
  }

  @listener((own) => [own.setText, own.find.cancelled])
  note(event: StoreEvent) {
    this.log.push(`${event.type} ${event.stage}`)
  }

  @listener<typeof Search>((_, deps) => deps.auth.logout)
  forget() {
    this.hits = []
    contextOf<typeof Search>(this).deps.auth.actions.setUser('guest')
  }

  @listener((own) => own.count)
  @thunk({ concurrency: 'queue' })
  async upload() {
    throw new Error('offline')
  }
}

class LoudSearch extends Search {
  override async find(reply: Promise<string[]>) {
    await super.find(reply)
    this.hits = this.hits.map((hit) => hit.toUpperCase())
  }

  override note(event: StoreEvent) {
    this.log.push(`${event.type}!`)
  }
}

export const search = fromClass(Search)
export const loudSearch = fromClass(LoudSearch)

export const mistakes = {
  field() {
    class Wrong {
      // @ts-expect-error
      @thunk() load = async () => {}
    }
    return Wrong
  },
  unknownTarget() {
    class Wrong {
      // @ts-expect-error
      @listener((own) => own.missing) hear() {}
    }
    return fromClass(Wrong)
  },
  privateField() {
    class Wrong {
      #count = 0
      @thunk() async load() {
        return this.#count++
      }
    }
    return fromClass(Wrong)
  },
}
