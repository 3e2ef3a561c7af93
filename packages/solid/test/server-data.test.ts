import { Provider, useField, useLocalStore, useModel, usePending, useStatus } from 'duetto/solid'
import { createComponent } from 'solid-js'
import { renderToString } from 'solid-js/web'
import { expect, test } from 'vitest'
import { documents, form, paged, rows } from '../../../test/support/tracker.js'

test('a server renders a load, keys and paths, and starts nothing', () => {
  const [{ pages, fetched }, { doc, log }] = [paged(), documents()]
  const Page = () =>
    [
      useModel(pages)[0].text,
      useLocalStore(doc, { key: 'a', input: 'a' })[0].id,
      useField(form, ['address', 'city'])[0](),
      useStatus(rows, 'save', 1)().stage,
      usePending()(),
    ].join()
  const html = renderToString(() =>
    createComponent(Provider, {
      provide: [pages, form, rows],
      load: { pages: { text: 'one' } },
      get children() {
        return createComponent(Page, {})
      },
    }),
  )
  expect([html, fetched, log]).toEqual(['one,a,Rome,idle,0', [], []])
})
