'use client'

import { useModel } from 'duetto/react'
import Link from 'next/link'
import { cart, catalog } from './models'

export function Shop() {
  const [{ visitor, category, products }] = useModel(catalog)
  const [{ total }, { add }] = useModel(cart)
  return (
    <main>
      <nav>
        <Link href="/?category=tea">Tea</Link> <Link href="/?category=coffee">Coffee</Link>
      </nav>
      <h1>{`Our ${category}, for ${visitor}`}</h1>
      <ul>
        {products.map((product) => (
          <li key={product.id}>
            <button onClick={() => add(product)}>{`Add ${product.name}`}</button>
          </li>
        ))}
      </ul>
      <output>{`Total: ${total}`}</output>
    </main>
  )
}
