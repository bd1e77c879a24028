import { staticValue } from '../../ir/build.js';
import type { Node } from '../../ir/node.js';
import { traitsOf, withParts } from '../../ir/operator.js';
import type { ResultSlot, WriteMode } from '../../ir/operators/actions.js';
import * as op from '../../ir/operators/index.js';
import { graphOf } from '../../ir/program.js';
import { mapOperands, nodesOf } from '../../ir/rewrite.js';
import { C } from '../../language/diagnostics/catalogue/index.js';
import { fail } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { ACTION, OPAQUE, recordOf, type Type } from '../../language/types/type.js';
import { sameShape } from '../check/conversions/coerce.js';
import type { Pass } from './pass.js';

/**
 * Numbers results in the order in which they are written, whether or not they will run. As on the platform, an OUTPUT
 * gives a result for each place that uses it, and any other action, such as an IF, is one place however often it is used.
 */
export const numberResults: Pass = ({ statements }) => {
  const readers = nodesOf(graphOf(statements)).filter((node) => op.readResultRows.is(node));
  const numberer = new Numberer(readers.map(({ parts }) => staticValue(parts.name) as string | undefined));
  return { statements: statements.map(({ action, span }) => ({ action: numberer.visit(action, true, span), span })) };
};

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
    const slot = slotOf(node);
    const isFresh = isList || slot !== undefined;
    const known = isFresh ? undefined : this.numbered.get(node);
    if (known) return known;
    const visited = mapOperands(node, (operand) => this.visit(operand, isTopLevel && isList, span));
    const result =
      slot && visited.kind === 'operator'
        ? withParts(visited, { slot: this.slotFor(node, slot, isTopLevel, span) })
        : visited;
    if (!isFresh) this.numbered.set(node, result);
    return result;
  }

  private slotFor(writer: Node, { name }: ResultSlot, isTopLevel: boolean, span: Span): ResultSlot {
    const sequence = name === undefined ? ++this.count : this.sequenceOf(name, writer, span);
    const isRead =
      name !== undefined &&
      this.namesRead.some((read) => read === undefined || read.trimEnd().toUpperCase() === name.toUpperCase());
    return { sequence, name, isFinal: isTopLevel, isRead };
  }

  private sequenceOf(name: string, writer: Node, span: Span): number {
    const earlier = this.named.get(name.toUpperCase());
    if (!earlier) {
      this.named.set(name.toUpperCase(), { sequence: ++this.count, writer, span });
      return this.count;
    }
    const problem = conflictOf(earlier.writer, writer);
    if (!problem) return earlier.sequence;
    fail('duplicate-result', `The result ${name} ${problem.text}.`, span, {
      number: problem.number,
      hint: 'To add rows, give every OUTPUT of this name EXTEND and one layout. To replace it, give each OVERWRITE.',
      notes: earlier.span === span ? [] : [{ message: 'It is also written here.', span: earlier.span }],
    });
  }
}

function slotOf(node: Node): ResultSlot | undefined {
  return node.kind === 'operator' ? (node.parts['slot'] as ResultSlot | undefined) : undefined;
}

function listsActions(node: Node): boolean {
  return traitsOf(node).listsActions === true || (op.after.is(node) && node.type === ACTION);
}

/** Why two actions cannot write to one name, if they cannot. */
function conflictOf(first: Node, second: Node): { text: string; number: number } | undefined {
  const [a, b] = [writingOf(first), writingOf(second)];
  if (a.mode !== b.mode) {
    return [a, b].some(({ mode }) => mode === 'extend')
      ? { text: 'is written both with and without EXTEND', number: C.extendOnSomeOutputs }
      : { text: 'is written both with and without OVERWRITE', number: C.overwriteOnSomeOutputs };
  }
  if (a.mode === 'once') return first === second ? undefined : { text: 'is written twice', number: C.duplicateResult };
  // The platform compares only layouts, so a value of any type may overwrite another.
  return a.type && b.type && (recordOf(a.type) ?? recordOf(b.type)) && !sameShape(a.type, b.type)
    ? { text: 'is written with different types', number: C.resultTypesDiffer }
    : undefined;
}

function writingOf(writer: Node): { mode: WriteMode; type?: Type } {
  if (!op.outputRows.is(writer) && !op.outputValue.is(writer)) return { mode: 'once' };
  return { mode: writer.parts.options.mode ?? 'once', type: writer.parts.type };
}
