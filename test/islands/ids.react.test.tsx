import { render as renderRoot } from '@testing-library/react'
import { pipeline, run, uniqueId } from 'duetto'
import * as inReact from 'duetto/react'
import * as inSolid from 'duetto/solid'
import { createRoot } from 'solid-js'
import { expect, test } from 'vitest'

test('ids differ across roots and frameworks', () => {
  const logic = pipeline().with(uniqueId('id'))
  const Id = inReact.component(logic).with(inReact.render((a) => a.id))
  const ids = Array.from({ length: 20 }, () => [
    renderRoot(<Id />).container.textContent,
    createRoot(() => inSolid.component(logic).use('id')),
    run(logic).args.id,
  ]).flat()
  expect(new Set(ids).size).toBe(60)
})
