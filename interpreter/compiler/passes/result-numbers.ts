import { fail, present } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { bundled, datum, isCall, list } from '../../ir/build.js';
import { intern } from '../../ir/intern.js';
import type { Node } from '../../ir/node.js';
import { nodesOf, withOperands } from '../../ir/rewrite.js';
import { after } from '../../engines/javascript/operators/workflow/actions.js';
import { outputRows, outputValue } from '../../engines/javascript/operators/workflow/output.js';
import { readResultRows } from '../../engines/javascript/operators/workflow/read-result.js';
import { ACTION, OPAQUE } from '../../language/types/type.js';
import { sameShape } from '../check/conversions/coerce.js';
import type { TopLevelAction } from './program.js';
import { staticOperand } from '../check/workflow/settings.js';

/**
 * Numbers results in the order in which they are written, whether or not they will run. As on the platform, an OUTPUT
 * gives a result for each place that uses it, and any other action, such as an IF, is one place however often it is used.
 */
export function numberResults(statements: readonly TopLevelAction[]): TopLevelAction[] {
  const readers = nodesOf(
    list(
      OPAQUE,
      statements.map(({ action }) => action),
    ),
  ).filter((node) => isCall(node, readResultRows));
  const numberer = new Numberer(readers.map(({ operands }) => staticOperand(operands[0]) as string | undefined));
  return statements.map(({ action, span }) => ({ action: numberer.visit(action, true, span), span }));
}

interface Named {
  readonly sequence: number;
  readonly writer: Node;
  readonly span: Span;
}

class Numberer {
  private readonly named = new Map<string, Named>();
  private readonly numbered = new Map<Node, Node>();
  private count = 0;

  /** `namesRead` are those of the results that the program reads back, with undefined for one that is computed. */
  constructor(private readonly namesRead: readonly (string | undefined)[]) {}

  visit(node: Node, isTopLevel: boolean, span: Span): Node {
    if (!node.needsWorkunit) return node;
    // An operand of no type, such as a lambda, is only a part of the node above it.
    const isList = node.type === OPAQUE || (isTopLevel && listsActions(node));
    const isFresh = isList || makesResult(node);
    const known = isFresh ? undefined : this.numbered.get(node);
    if (known) return known;
    const operands = node.operands.map((operand) => this.visit(operand, isTopLevel && isList, span));
    if (makesResult(node)) operands[0] = this.slotFor(node, present(operands[0]), isTopLevel, span);
    const result = withOperands(node, operands);
    if (!isFresh) this.numbered.set(node, result);
    return result;
  }

  private slotFor(writer: Node, slot: Node, isTopLevel: boolean, span: Span): Node {
    const name = bundled(slot, 'name') ?? datum(undefined);
    const text = staticOperand(name);
    const sequence = typeof text === 'string' ? this.sequenceOf(text, writer, span) : ++this.count;
    const isRead =
      typeof text === 'string' &&
      this.namesRead.some((read) => read === undefined || read.trimEnd().toUpperCase() === text.toUpperCase());
    const parts = { sequence: datum(sequence), name, isFinal: datum(isTopLevel), isRead: datum(isRead) };
    return intern({ kind: 'bundle', names: Object.keys(parts) }, OPAQUE, Object.values(parts));
  }

  private sequenceOf(name: string, writer: Node, span: Span): number {
    const earlier = this.named.get(name.toUpperCase());
    if (!earlier) {
      this.named.set(name.toUpperCase(), { sequence: ++this.count, writer, span });
      return this.count;
    }
    const problem = conflictOf(earlier.writer, writer);
    if (!problem) return earlier.sequence;
    fail('duplicate-result', `The result ${name} ${problem}.`, span, {
      hint: 'To add rows, give every OUTPUT of this name EXTEND and one layout. To replace it, give each OVERWRITE.',
      notes: earlier.span === span ? [] : [{ message: 'It is also written here.', span: earlier.span }],
    });
  }
}

const makesResult = (node: Node): boolean => node.kind === 'call' && node.routine.makesResult === true;

function listsActions(node: Node): boolean {
  return node.kind === 'call' && (node.routine.listsActions === true || (isCall(node, after) && node.type === ACTION));
}

/** Why two actions cannot write to one name, if they cannot. */
function conflictOf(first: Node, second: Node): string | undefined {
  const [a, b] = [writingOf(first), writingOf(second)];
  if (a.mode !== b.mode)
    return `is written both with and without ${[a, b].some(({ mode }) => mode === 'extend') ? 'EXTEND' : 'OVERWRITE'}`;
  if (a.mode === 'once') return first === second ? undefined : 'is written twice';
  return a.value && b.value && !sameShape(a.value.type, b.value.type) ? 'is written with different types' : undefined;
}

function writingOf(writer: Node): { mode: unknown; value?: Node | undefined } {
  if (!isCall(writer, outputRows) && !isCall(writer, outputValue)) return { mode: 'once' };
  return { mode: staticOperand(bundled(writer.operands[3], 'mode')) ?? 'once', value: writer.operands[1] };
}
