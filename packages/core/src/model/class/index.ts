export { listener, thunk } from './decorators.js'
export { fromClass } from './from-class.js'
export { contextOf } from './self.js'
export type { ClassContext, ClassModel } from './types.js'
