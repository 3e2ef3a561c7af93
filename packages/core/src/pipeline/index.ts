export { mergeDomProps, type MergedDomProps } from './dom/merge-dom-props.js'
export type { DomEvent, DomProps, DomStyle, SpreadProps } from './dom/types.js'
export { pipeline, register } from './pipeline.js'
export { defaultProps, mapProps } from './props.js'
export { run, type RunOptions, type Running } from './run.js'
export { components } from './stages/components.js'
export { controlled, type Controlled, type ControlledProps } from './stages/controlled.js'
export { derive } from './stages/derive.js'
export { effect } from './stages/effect.js'
export { elements, type ElementRef, type Elements } from './stages/elements.js'
export { handlers, type Callbacks, type HandlerNeeds } from './stages/handlers.js'
export { inject } from './stages/inject.js'
export { lifecycle } from './stages/lifecycle.js'
export { local } from './stages/local.js'
export { uniqueId } from './stages/unique-id.js'
export { merge, type Merged } from './system/merge-defaults.js'
export { createSystem, type ApplyProps, type System, type SystemMethods } from './system/system.js'
export type {
  AnyPipeline,
  ArgsOf,
  Pipeline,
  PropsOf,
  RegisteredStages,
  StageMethods,
  With,
} from './types/pipeline.js'
export type { ArgsFor, Shape } from './types/shape.js'
export type { Derived, Host, PropDefaults, PropMapping, Stage } from './types/stage.js'
