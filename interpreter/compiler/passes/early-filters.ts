import { and, conjuncts, field, lambda, toNode } from '../../ir/build.js';
import type { Lambda, Node, Typed } from '../../ir/node.js';
import * as op from '../../ir/operators/index.js';
import { graphOf, rewriteActions } from '../../ir/program.js';
import { usesCounter } from '../../ir/properties/fields.js';
import { uncast } from '../../ir/properties/origin.js';
import { mayHaveEffects } from '../../ir/properties/purity.js';
import { anywhere, nodesOf, rewrite, useCounts, withBody } from '../../ir/rewrite.js';
import type { RecordType } from '../../language/types/type.js';
import type { Pass } from './pass.js';

/**
 * Moves a filter below a SORT, and its tests of copied fields below a PROJECT, so that those work on fewer rows:
 * `PROJECT(ds, slow(LEFT))(id = 7)` calls `slow` once. An operator that something else reads too is left as it is.
 */
export const filterEarly: Pass = ({ statements }, { isKept }) => {
  const uses = useCounts(graphOf(statements));
  const filtered = (input: Node, test: Lambda, terms: readonly Node[], visit: (node: Node) => Node): Node => {
    const here = (rows: Node, conditions: readonly Node[]): Node =>
      conditions.length === 0
        ? rows
        : op.filter.make(rows.type, { input: rows, test: withBody(test, and(...conditions.map(visit))) });
    const isOwn = uses.get(input) === 1 && !mayHaveEffects(input) && !isKept(input);
    if (isOwn && op.sort.is(input))
      return op.sort.make(input.type, {
        input: filtered(input.parts.input, test, terms, visit),
        keys: visit(toNode(input.parts.keys)),
      });
    if (!isOwn || !op.project.is(input)) return here(visit(input), terms);

    const { transform } = input.parts;
    // A later term may count on an earlier one, as `n > 0 AND 10 / n > 1` does, so only the leading ones move.
    const moved = leading(terms.map((term) => overSource(term, test, transform)));
    if (moved.length === 0) return here(visit(input), terms);
    const source = filtered(input.parts.input, lambda(transform.parameters.slice(0, 1), and(...moved)), moved, visit);
    return here(op.project.make(input.type, { input: source, transform: visit(transform) }), terms.slice(moved.length));
  };
  return {
    statements: rewriteActions(statements, (node, visit) => {
      if (
        !op.filter.is(node) ||
        mayHaveEffects(node.parts.test) ||
        !(op.sort.is(node.parts.input) || op.project.is(node.parts.input))
      )
        return undefined;
      const { input, test } = node.parts;
      return filtered(input, test, conjuncts(test.body), visit);
    }),
  };
};

function leading(terms: readonly (Node | undefined)[]): Node[] {
  const end = terms.indexOf(undefined);
  return (end < 0 ? terms : terms.slice(0, end)) as Node[];
}

/** A term of a test in terms of the row that a transform reads, if it uses nothing but fields that are copied. */
function overSource(term: Node, test: Lambda, transform: Lambda): Node | undefined {
  const [[row], [source]] = [test.parameters, transform.parameters];
  const made = uncast(transform.body);
  // A term that binds or uses other rows could mistake the transform's LEFT for its own.
  const isPlain = term.free.every((variable) => variable === row) && !hasOpenLambda(term);
  if (made.kind !== 'list' || usesCounter(transform) || !isPlain) return undefined;
  const copied = (node: Node): Node | undefined => {
    const value = node.kind === 'field' && node.row === row ? field(made as Typed<RecordType>, node.index) : undefined;
    return value?.kind === 'field' && value.row === source ? value : undefined;
  };
  // This is asked before the term is rewritten: once it has passed one PROJECT, its row can be the LEFT of the next.
  const readsOnlyCopies = nodesOf(term).every(
    (node) => !node.operands.some((operand) => operand === row) || copied(node) !== undefined,
  );
  return readsOnlyCopies ? rewrite(term, (node) => (node.free.length === 0 ? node : copied(node))) : undefined;
}

const hasOpenLambda = anywhere((node) => node.kind === 'lambda' && node.free.length > 0);
