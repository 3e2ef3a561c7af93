import { describe } from 'vitest'
import type { Driver } from './driver.js'
import { effectCases } from './effects.js'
import { fieldCases } from './fields.js'
import { handlerCases } from './handlers.js'
import { modelCases } from './models.js'
import { propsCases } from './props.js'
import { randomCases } from './random.js'

/** The one suite that every runtime must pass. No case asks which runtime it is in. */
export function conformance(driver: Driver): void {
  describe('models', () => modelCases(driver))
  describe('props stages', () => propsCases(driver))
  describe('fields', () => fieldCases(driver))
  describe('handlers', () => handlerCases(driver))
  describe('effects', () => effectCases(driver))
  describe('random pipelines', () => randomCases(driver))
}
