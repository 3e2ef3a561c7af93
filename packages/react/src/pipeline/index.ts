export { component, type PipelineComponent } from './component.js'
export { domProps } from './dom-props.js'
export { render } from './render.js'
