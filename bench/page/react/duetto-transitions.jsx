import { Provider } from 'duetto/react/transitions'
import * as table from './duetto.jsx'

export const mount = (container, options) => table.mount(container, { ...options, Provider })
