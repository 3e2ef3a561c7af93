/** An instance of a DOM class. Naming it so lets a program with no DOM types load these. */
export type Global<Name extends string> = typeof globalThis extends {
  [K in Name]: { prototype: infer Instance }
}
  ? Instance
  : object

/** The members that React's events share with the browser's. */
type Shared =
  | 'type'
  | 'target'
  | 'currentTarget'
  | 'relatedTarget'
  | 'timeStamp'
  | 'isTrusted'
  | 'bubbles'
  | 'cancelable'
  | 'defaultPrevented'
  | 'preventDefault'
  | 'stopPropagation'
  | 'altKey'
  | 'ctrlKey'
  | 'metaKey'
  | 'shiftKey'
  | 'key'
  | 'code'
  | 'keyCode'
  | 'repeat'
  | 'button'
  | 'buttons'
  | 'clientX'
  | 'clientY'
  | 'pageX'
  | 'pageY'
  | 'screenX'
  | 'screenY'
  | 'movementX'
  | 'movementY'
  | 'pointerId'
  | 'pointerType'
  | 'pressure'
  | 'isPrimary'
  | 'deltaX'
  | 'deltaY'
  | 'deltaZ'
  | 'deltaMode'
  | 'data'
  | 'dataTransfer'
  | 'clipboardData'
  | 'animationName'
  | 'propertyName'
  | 'elapsedTime'

/**
 * An event as a bag's handler gets it: React's in React and the browser's in Solid. This type has
 * what both have. `Target` is the element that holds the handler.
 *
 * @example
 * handlers({ type: (a, event: DomEvent<Event, HTMLInputElement>) => a.text.set(event.currentTarget.value) })
 */
export type DomEvent<Native = Global<'Event'>, Target = unknown> = Pick<
  Native,
  Shared & keyof Native
> &
  (unknown extends Target ? unknown : { readonly currentTarget: Target })

/** Written as a method, so that a handler for a more specific event or element fits. */
type Handler<Event> = { handle(event: Event): unknown }['handle']

/** The names of the events, by their DOM class. */
interface Events {
  Event:
    | 'BeforeInput'
    | 'Submit'
    | 'Reset'
    | 'Invalid'
    | 'Select'
    | 'Scroll'
    | 'ScrollEnd'
    | 'Load'
    | 'Error'
    | 'Cancel'
    | 'Close'
    | 'Toggle'
    | 'BeforeToggle'
    | 'Play'
    | 'Pause'
    | 'Ended'
    | 'TimeUpdate'
    | 'VolumeChange'
    | `Touch${'Start' | 'Move' | 'End' | 'Cancel'}`
  KeyboardEvent: 'KeyDown' | 'KeyUp'
  FocusEvent: 'Focus' | 'Blur'
  MouseEvent: 'Click' | 'DoubleClick' | 'AuxClick' | 'ContextMenu' | `Mouse${Motion}`
  PointerEvent: `Pointer${Motion | 'Cancel'}` | `${'Got' | 'Lost'}PointerCapture`
  WheelEvent: 'Wheel'
  DragEvent: `Drag${'' | 'Start' | 'Enter' | 'Over' | 'Leave' | 'End'}` | 'Drop'
  ClipboardEvent: 'Copy' | 'Cut' | 'Paste'
  CompositionEvent: `Composition${'Start' | 'Update' | 'End'}`
  AnimationEvent: `Animation${'Start' | 'Iteration' | 'End'}`
  TransitionEvent: 'TransitionEnd'
}

type Motion = 'Down' | 'Up' | 'Move' | 'Enter' | 'Leave' | 'Over' | 'Out'

type Handlers = {
  [Class in keyof Events as `on${Events[Class]}${'' | 'Capture'}`]?:
    | Handler<DomEvent<Global<Class>>>
    | undefined
} & {
  [Name in `on${'Change' | 'Input'}${'' | 'Capture'}`]?: FieldHandler | Function | undefined
}

type Field = Global<'HTMLInputElement'> &
  Global<'HTMLSelectElement'> &
  Global<'HTMLTextAreaElement'>

/** An unannotated handler gets the event of a field. An annotated one may name any. */
type FieldHandler = Handler<DomEvent & { readonly [K in 'target' | 'currentTarget']: Field }>

/** A bag's `style`: camel-cased names, and numbers for pixels. */
export type DomStyle =
  | { readonly [name: string]: string | number | null | undefined }
  // An interface has no index signature, so this admits React's `CSSProperties`.
  | { readonly color?: string | undefined }

type Attributes<Names extends string, Value> = { [Name in Names]?: Value | undefined }

type Text =
  | 'id'
  | 'className'
  | 'role'
  | 'title'
  | 'lang'
  | 'dir'
  | 'slot'
  | 'part'
  | 'accessKey'
  | 'translate'
  | 'htmlFor'
  | 'form'
  | 'name'
  | 'type'
  | 'placeholder'
  | 'pattern'
  | 'list'
  | 'label'
  | 'accept'
  | 'wrap'
  | 'autoComplete'
  | 'autoCapitalize'
  | 'autoCorrect'
  | 'inputMode'
  | 'enterKeyHint'
  | 'method'
  | 'encType'
  | 'acceptCharset'
  | `form${'Method' | 'EncType' | 'Target'}`
  | 'href'
  | 'hrefLang'
  | 'target'
  | 'rel'
  | 'referrerPolicy'
  | 'crossOrigin'
  | 'src'
  | 'srcSet'
  | 'sizes'
  | 'alt'
  | 'loading'
  | 'popover'
  | 'popoverTarget'
  | 'popoverTargetAction'
  | 'dateTime'
  | 'scope'
  | 'headers'
  | 'viewBox'
  | 'preserveAspectRatio'
  | 'd'
  | 'points'
  | 'transform'
  | 'fill'
  | 'fillRule'
  | 'stroke'
  | 'strokeLinecap'
  | 'strokeLinejoin'
  | 'textAnchor'

type Numeric =
  | 'tabIndex'
  | 'min'
  | 'max'
  | 'step'
  | 'minLength'
  | 'maxLength'
  | 'size'
  | 'rows'
  | 'cols'
  | 'colSpan'
  | 'rowSpan'
  | 'start'
  | 'width'
  | 'height'
  | 'x'
  | 'y'
  | 'cx'
  | 'cy'
  | 'r'
  | 'opacity'
  | 'pathLength'
  | `stroke${'Width' | 'Dasharray' | 'Dashoffset'}`

type Flag =
  | 'hidden'
  | 'inert'
  | 'open'
  | 'disabled'
  | 'readOnly'
  | 'required'
  | 'multiple'
  | 'autoFocus'
  | 'checked'
  | 'defaultChecked'
  | 'selected'
  | 'noValidate'
  | 'formNoValidate'
  | 'controls'
  | 'autoPlay'
  | 'loop'
  | 'muted'
  | 'playsInline'

interface Standard
  extends
    Handlers,
    Attributes<Text, string>,
    Attributes<Numeric, number | string>,
    Attributes<Flag, boolean>,
    Attributes<'contentEditable' | 'draggable' | 'spellCheck' | 'download', boolean | string>,
    Attributes<'value' | 'defaultValue', string | number | readonly string[]> {
  style?: DomStyle | undefined
  ref?: Handler<object | null> | { current: unknown } | null | undefined
  children?: unknown
  action?: string | Function | undefined
  formAction?: string | Function | undefined
  dangerouslySetInnerHTML?: { __html: unknown } | undefined
}

/**
 * A bag of attributes and handlers, with React's names and meanings. An adapter's `domProps` makes
 * it ready to spread.
 *
 * @example
 * derive('trigger', (a) => ({ 'aria-expanded': a.open.value, onClick: a.handlers.toggle }) satisfies DomProps)
 */
export interface DomProps extends Standard {
  [name: `aria-${string}` | `data-${string}`]: string | number | boolean | null | undefined
}

/** What `domProps` returns. It fits any element. */
export interface SpreadProps {
  readonly [name: string]: unknown
}
