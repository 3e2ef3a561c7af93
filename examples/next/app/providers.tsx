'use client'

import type { ScopeSnapshot } from 'duetto'
import { Provider } from 'duetto/react'
import type { ReactNode } from 'react'
import { cart, catalog } from './models'

/** Models cannot be passed from a server component, so they are listed here. */
export function Providers({ load, children }: { load: ScopeSnapshot; children: ReactNode }) {
  return (
    <Provider provide={[catalog, cart]} load={load}>
      {children}
    </Provider>
  )
}
