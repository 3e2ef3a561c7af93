import { createScope } from 'duetto'
import { cookies } from 'next/headers'
import { productsIn } from './database'
import { catalog } from './models'
import { Providers } from './providers'
import { Shop } from './shop'

/** Each request gets a scope of its own, so visitors share nothing. */
async function loadState(category: string) {
  const scope = createScope([catalog])
  try {
    const { actions } = scope.get(catalog)
    actions.setVisitor((await cookies()).get('visitor')?.value ?? 'guest')
    actions.setCategory(category)
    actions.setProducts(await productsIn(category))
    return scope.snapshot()
  } finally {
    scope.dispose()
  }
}

export default async function Page({ searchParams }: PageProps<'/'>) {
  const { category = 'tea' } = await searchParams
  return (
    <Providers load={await loadState(String(category))}>
      <Shop />
    </Providers>
  )
}
