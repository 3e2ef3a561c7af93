export { createComponent, type ComponentKit } from './component.js'
export { frameworkStage, type Definition } from './define-stage.js'
export type { Plan } from './plan.js'

// For a framework that renders again, such as React.
export { Instance } from './hosts/instance.js'

// For a framework with signals, such as Solid. The second names are those of the first release.
export { Run, Run as Reading } from '../bindings/run.js'
export { FineGrainedHost, FineGrainedHost as TrackedChain } from './hosts/fine-grained.js'

export type { ChainKind, ComponentChain } from './types/pipeline.js'
export type { EmptyShape, WithRef } from './types/shape.js'
