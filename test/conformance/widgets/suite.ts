import { describe } from 'vitest'
import { controlledCases } from './controlled.js'
import { domPropsCases } from './dom-props.js'
import type { Driver } from './driver.js'
import { elementCases } from './elements.js'
import { identityCases } from './identity.js'
import { lifeCases } from './life.js'

/** The one suite that widgets must pass in every framework. No case asks which it is in. */
export function widgetConformance(driver: Driver): void {
  describe('controlled', () => controlledCases(driver))
  describe('elements and ids', () => elementCases(driver))
  describe('domProps', () => domPropsCases(driver))
  describe('functions in results', () => identityCases(driver))
  describe('effects, errors and hooks', () => lifeCases(driver))
}
