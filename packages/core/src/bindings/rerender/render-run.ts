import { sameItems } from '../../data/equality.js'
import { Run } from '../run.js'

/** The values of one render that are no signals: its props, and what was worked out from them. */
export interface RenderInputs {
  /** What a read gives: a value, or a `Failure`. */
  outcomeAt(place: number, key: string | number): unknown
}

/** The key that stands for a list of keys, which is compared item by item. */
export const KEY_LIST = -1

/** Each place's inputs by key. All components share them, so a read allocates nothing. */
const known: Map<string | number, RenderInput>[] = []
const MAX_KNOWN = 2000

class RenderInput {
  constructor(
    private readonly place: number,
    private readonly key: string | number,
  ) {}

  holds(value: unknown, render: RenderInputs): boolean {
    const now = render.outcomeAt(this.place, this.key)
    return this.key === KEY_LIST ? sameItems(now as [], value as []) : Object.is(now, value)
  }
}

/** A run that reads from a render. Later renders share it for as long as it holds for them. */
export class RenderRun<Render extends RenderInputs> extends Run<Render> {
  /** Set when it must run again, whatever it read. */
  isExpired = false
  /** Set once its outcome is known to hold no look-up. */
  isPlain = false
  override isShown = false

  /** @param render The last one that it held for. A function that it returned reads from there. */
  constructor(
    owner: object,
    public render: Render,
  ) {
    super(owner)
  }

  noteAt(place: number, key: string | number, outcome: unknown): void {
    const inputs = (known[place] ??= new Map())
    let input = inputs.get(key)
    if (!input) {
      if (inputs.size > MAX_KNOWN) inputs.clear()
      inputs.set(key, (input = new RenderInput(place, key)))
    }
    if (!this.inputs.includes(input)) this.note(input, outcome)
  }

  /** Whether it has held for this render, and no signal that it read has changed since. */
  isFor(render: Render): boolean {
    return render === this.render && !this.isExpired && !this.isStale()
  }

  override holds(render: Render): boolean {
    if (this.isExpired || !super.holds(render)) return false
    this.render = render
    return true
  }
}
