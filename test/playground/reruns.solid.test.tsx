/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import { test } from 'vitest'
import { Combobox } from '../../playground/examples/combobox/combobox.solid.js'
import { flush } from '../support/solid.js'
import { expectTwoReruns } from './reruns.js'

test('moving the highlight of the combobox reruns two options', () =>
  expectTwoReruns(
    (load) => render(() => <Combobox label="Number" load={load} />).container,
    (change) => (change(), flush()),
  ))
