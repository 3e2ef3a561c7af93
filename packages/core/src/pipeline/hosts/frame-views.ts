import type { Dictionary } from '../../data/kinds.js'
import { View, type ArgsSource } from '../view.js'
import { FIELD, KEY_LIST, REF, evaluating, type Evaluation } from './evaluation.js'
import type { Frame } from './frame.js'

/** One layer of a frame's props, with each read noted. */
export class FrameProps extends View {
  constructor(
    private readonly frame: Frame,
    private readonly depth: number,
    private readonly owner?: Evaluation,
  ) {
    super()
  }

  protected read(key: string): unknown {
    return this.frame.read(this.depth, key, this.owner)
  }

  ownKeys(): string[] {
    return this.frame.read(this.depth, KEY_LIST, this.owner) as string[]
  }
}

/** The arguments of a derived value, an effect or a handler, with each read noted. */
export class FrameArgs implements ArgsSource {
  private view: Dictionary | undefined

  /** @param owner Who is credited with reads that come after the function has returned. */
  constructor(
    protected readonly frame: Frame,
    private readonly owner?: Evaluation,
  ) {}

  get ref(): unknown {
    return this.frame.read(FIELD, REF, this.owner)
  }

  props(): Dictionary {
    const { frame, owner } = this
    return (this.view ??= new FrameProps(frame, frame.plan.layers.length, owner).proxy)
  }

  field(position: number): unknown {
    const value = this.frame.read(FIELD, position, this.owner)
    return this.frame.hydrating ? this.frame.whileHydrating(value) : value
  }
}

/** The arguments of a custom stage: as the view has them, but live in `host.derive` and `host.effect`. */
export class ProviderArgs extends FrameArgs {
  override field(position: number): unknown {
    return evaluating ? super.field(position) : this.frame.current().shown(position)
  }
}
