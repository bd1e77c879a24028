import { present } from '../diagnostics/diagnostic.js';
import type { Lambda, Node, Variable } from '../ir/node.js';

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
    if (node.kind === 'constant' || node.kind === 'variable') return;
    const frame = this.homeOf(node);
    const known = frame.placements.get(node);
    if (known) {
      known.shared = !isCheap(node);
      return;
    }
    const placement: Placement = { frame, shared: frame !== this && !isCheap(node) };
    frame.placements.set(node, placement);
    if (node.kind === 'lambda') placement.body = new Frame(frame, node);
    for (const operand of node.operands) (placement.body ?? frame).use(operand);
  }

  placementOf(node: Node): Placement {
    return present(this.homeOf(node).placements.get(node));
  }

  private homeOf(node: Node): Frame {
    if (!this.parent || !this.owner || this.owner.isolated) return this;
    const { parameters } = this.owner;
    const repeats = node.type.kind === 'action' || (parameters.length > 0 && node.volatile);
    const depends = node.free.some((variable: Variable) => parameters.includes(variable));
    return repeats || depends ? this : this.parent.homeOf(node);
  }
}

/** Reading a field again costs less than keeping it. */
function isCheap(node: Node): boolean {
  return node.kind === 'variable' || (node.kind === 'field' && node.operands.every(isCheap));
}
