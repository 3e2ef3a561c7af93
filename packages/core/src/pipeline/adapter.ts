export { createComponent, type ComponentKit } from './component.js'
export { frameworkStage, type Definition } from './define-stage.js'
export type { Plan } from './plan.js'

// For a framework that renders again, such as React.
export { Instance } from './hosts/instance.js'

// For a framework with signals, such as Solid.
export { Reading } from './hosts/reading.js'
export { TrackedChain } from './hosts/tracked.js'

export type { ChainKind, ComponentChain } from './types/pipeline.js'
export type { EmptyShape, WithRef } from './types/shape.js'
