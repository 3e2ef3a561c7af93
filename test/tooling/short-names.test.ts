import { minifySync } from 'rolldown/utils'
import { describe, expect, test } from 'vitest'
import { entries } from '../../scripts/entries.mjs'
import { shortNames } from '../../scripts/build/short-names.mjs'
import { shrink } from '../../scripts/build/shrink.mjs'

describe('choosing names', () => {
  const shortened = ['ownMember', 'privateMember', 'unexported', 'unpicked']
  const kept = {
    exported: 'an entry exports it',
    protectedMember: 'a subclass may use it',
    inheritedMember: 'an exported class inherits it',
    returned: 'an exported function returns it',
    inlineImport: 'a type imports it inline',
    pickedMember: 'an exported type picks it',
    quoted: 'it occurs as a string',
    storedKey: 'a plug-in puts it in a plain object',
    castOption: 'an adapter describes it',
    namespaced: 'a module exports it',
    ownKeys: 'it is a proxy trap',
    defaultPrevented: 'the DOM has it',
    displayName: 'React has it',
    replaceReducer: 'Redux has it, and an entry uses it',
    unwatched: 'signals have it',
  }
  const all = [...shortened, ...Object.keys(kept)]
  const sources = Object.entries({
    'packages/core/src/state/a.ts': `
      import * as other from './other.js'
      class A { ${all.map((name) => `${name} = this.${name};`).join('')} onlyWritten = 1 }
      interface B { onlyRead: 1 }
      use(b.onlyRead, a['quoted'], other.namespaced, a._e)`,
    'packages/core/src/plugins/b.ts': 'save({ storedKey })',
    'packages/easy-peasy/src/d.ts': 'store.replaceReducer(reducer)',
    'packages/solid/src/c.ts': 'options as { castOption: 1 }',
  })
  const compiled = new Map([
    ...Object.values(entries).map((source) => [`dist/${source}.d.ts`, '']),
    ['dist/core/src/adapter.d.ts', `export * from './a.js'`],
    [
      'dist/core/src/a.d.ts',
      `import { Base as Parent, type Result, type Whole } from './b.js'
       export declare class A extends Parent { exported: 1; protected protectedMember; private privateMember }
       export declare function make(): Result & import('./b.js').Inline
       export type Part = Pick<Whole, 'pickedMember'>`,
    ],
    [
      'dist/core/src/b.d.ts',
      `export declare class Base { inheritedMember: 1 }
       export interface Result { returned: 1 }
       export interface Inline { inlineImport: 1 }
       export interface Whole { pickedMember: 1; unpicked: Hidden }
       export interface Hidden { unexported: 1 }`,
    ],
  ])
  const names = shortNames(sources, compiled)

  test.each([
    ...Object.entries(kept),
    ['onlyRead', 'someone else writes it'],
    ['onlyWritten', 'someone else reads it'],
  ])('%s stays, since %s', (name) => {
    expect(names.has(name)).toBe(false)
  })

  test('each of the rest gets a name that nothing else has', () => {
    expect([...names.keys()].toSorted()).toEqual(shortened)
    expect([...names.values()]).toEqual(['_n', '_r', '_i', '_s'])
  })
})

describe('editing a module', () => {
  test("renames as oxc's minifier does, and leaves all other text", () => {
    const code = `'use client';
      /** Déjà vu 🎉 */
      export class A { long = 1; static long() {} get long() {} #long; [long]; 'other' = this.#long }
      export const a = /* @__PURE__ */ use({ long, b: long }, a?.long, a[long], 'long')
      export function f({ long = 1 }, b) { ({ long } = b); ({ long: b.long } = b) }`
    const edited = shrink('a.js', code, new Map([['long', '_e']]))
    const print = (text, options?) =>
      minifySync('a.js', text, { compress: false, mangle: false, ...options }).code

    expect(print(edited)).toBe(
      print(code, { mangleProps: { include: /^long$/, cache: { long: '_e' } } }),
    )
    expect(edited).toMatch(/^'use client';\s+\/\*\* Déjà vu 🎉 \*\/[^]*\/\* @__PURE__ \*\//)
  })

  test('drops only the fields that the constructor always assigns', () => {
    const constructor =
      'constructor(a) { this.always = this.valued = a; this.valued = a; if (a) this.maybe = a }'
    expect(
      shrink('a.js', `class A { always; valued = 1; maybe; never; ${constructor} }`, new Map()),
    ).toBe(`class A { valued = 1; maybe; never; ${constructor} }`)
  })
})
