import type { Lambda, Node } from '../../../ir/node.js';
import { inputOf } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { keptInput, uncast } from '../../../ir/properties/origin.js';
import { anywhere } from '../../../ir/rewrite.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { isScalar, OPAQUE, type RecordType } from '../../../language/types/type.js';
import { hintsFor } from './hints.js';

/** How a node is used within the frame that it belongs to. */
export interface Placement {
  readonly frame: Frame;
  /** Whether its value is kept: it is used twice, or used by a loop that it does not depend on. */
  shared: boolean;
  /** Whether every use goes through its rows just once, from the first. */
  isOnlyScanned: boolean;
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
  use(node: Node, user?: Node): void {
    if (node.kind === 'constant' || node.kind === 'variable' || node.isData) return;
    if (holdsDataset(node)) {
      for (const operand of node.operands) this.use(operand);
      return;
    }
    const frame = this.homeOf(node);
    const known = frame.placements.get(node);
    const isScanned = user !== undefined && scans(user, node) && !this.mayRepeatWithin(frame);
    if (known) {
      known.isOnlyScanned &&= isScanned;
      known.shared = !isCheap(node);
      return;
    }
    const placement: Placement = {
      frame,
      shared: this.mayRepeatWithin(frame) && !isCheap(node),
      isOnlyScanned: isScanned,
    };
    frame.placements.set(node, placement);
    if (node.kind === 'lambda') placement.body = new Frame(frame, node);
    for (const operand of node.operands) (placement.body ?? frame).use(operand, node);
  }

  placementOf(node: Node): Placement {
    return present(this.homeOf(node).placements.get(node));
  }

  /** The layout of a shared dataset of this frame that is better packed than kept as an array: see `packed-rows.ts`. */
  packedRecordOf(node: Node): RecordType | undefined {
    const { type } = node;
    if (type.kind !== 'dataset' || type.grouped || !this.placements.get(node)?.isOnlyScanned) return undefined;
    return type.record.fields.every((field) => isScalar(field.type)) && this.makesRows(node) ? type.record : undefined;
  }

  /** Whether nothing else holds its rows. If something does, an array of them costs next to nothing. */
  private makesRows(node: Node): boolean {
    const input = keptInput(node);
    if (input) return this.placements.get(input)?.shared === false && this.makesRows(input);
    const isJoin = op.join.is(node) && uncast(node.parts.transform.body).kind === 'list';
    return isJoin || ROW_MAKERS.some((operator) => operator.is(node));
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

const ROW_MAKERS = [op.project, op.normalize, op.iterate, op.generateRows, op.crossTab];
const SCANNERS = [op.filter, op.project, op.normalize, op.iterate, op.join, op.crossTab, op.aggregateRows];

function scans(user: Node, dataset: Node): boolean {
  if (inputOf(user) !== dataset) return false;
  return op.sort.is(user) ? Boolean(hintsFor(user).orderedKeys) : SCANNERS.some((operator) => operator.is(user));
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
