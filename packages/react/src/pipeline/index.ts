export { component, type PipelineComponent } from './component.js'
export { render } from './render.js'
