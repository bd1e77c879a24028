import type { Lambda, Node } from '../../../ir/node.js';
import { anywhere } from '../../../ir/rewrite.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { isScalar, OPAQUE } from '../../../language/types/type.js';

/** How a node is used within the frame that it belongs to. */
export interface Placement {
  readonly frame: Frame;
  /** Whether its value is kept: it is used twice, or used by a loop that it does not depend on. */
  shared: boolean;
  /** For a lambda, the frame of its body. */
  body?: Frame;
}

/**
 * One function of the generated code. A node belongs to the outermost frame that has all its variables, which is how a
 * definition used twice comes to be computed once, and `COUNT(ds)` in a filter once and not for each row.
 */
export class Frame {
  readonly placements = new Map<Node, Placement>();

  constructor(
    private readonly parent?: Frame,
    private readonly owner?: Lambda,
  ) {}

  /** Records a use of `node` in this frame's code. */
  use(node: Node): void {
    if (node.kind === 'constant' || node.kind === 'variable' || node.isData) return;
    if (holdsDataset(node)) {
      for (const operand of node.operands) this.use(operand);
      return;
    }
    const frame = this.homeOf(node);
    const known = frame.placements.get(node);
    if (known) {
      known.shared = !isCheap(node);
      return;
    }
    const placement: Placement = { frame, shared: this.mayRepeatWithin(frame) && !isCheap(node) };
    frame.placements.set(node, placement);
    if (node.kind === 'lambda') placement.body = new Frame(frame, node);
    for (const operand of node.operands) (placement.body ?? frame).use(operand);
  }

  placementOf(node: Node): Placement {
    return present(this.homeOf(node).placements.get(node));
  }

  /** Whether this frame's code can run many times for one run of an outer frame. A listed action runs just once. */
  private mayRepeatWithin(outer: Frame): boolean {
    if (this === outer || !this.parent || !this.owner) return false;
    const runsOnce = isEffect(this.owner) || this.owner.evaluation === 'onDemand';
    return !runsOnce || this.parent.mayRepeatWithin(outer);
  }

  private homeOf(node: Node): Frame {
    if (!this.parent || !this.owner || this.owner.evaluation === 'isolated') return this;
    const { parameters } = this.owner;
    const repeats =
      isEffect(node) || (node.volatile && (parameters.length > 0 || (isEffect(this.owner) && isPerAction(node))));
    const depends = node.free.some((variable) => parameters.includes(variable));
    return repeats || depends ? this : this.parent.homeOf(node);
  }
}

/**
 * Whether it is a list or a bundle of an operator's parts with a dataset among them, as the inputs of a MERGE are. It
 * belongs to no frame and is made anew at each use, since to keep it would hand one stream to several readers.
 */
export function holdsDataset(node: Node): boolean {
  const isParts = node.kind === 'bundle' || (node.kind === 'list' && node.type === OPAQUE);
  return isParts && node.operands.some((part) => part.type.kind === 'dataset' || holdsDataset(part));
}

/** An action, a deferred one or a list of those. It stays where it is written, and so runs each time that it is reached. */
function isEffect(node: Node): boolean {
  if (node.kind === 'lambda') return node.parameters.length === 0 && node.operands.some(isEffect);
  return (
    node.type.kind === 'action' || (node.kind === 'list' && node.type.kind === 'opaque' && node.operands.some(isEffect))
  );
}

const hasPerAction = anywhere((node) => node.kind === 'call' && node.routine.isPerAction === true);

/** As on the platform, two OUTPUTs of one RANDOM() differ, while two of a dataset that uses it give the same rows. */
function isPerAction(node: Node): boolean {
  return (isScalar(node.type) || node.type.kind === 'set' || node.type === OPAQUE) && hasPerAction(node);
}

/** Reading a field again costs less than keeping it. */
function isCheap(node: Node): boolean {
  return node.kind === 'variable' || (node.kind === 'field' && node.operands.every(isCheap));
}
