import { cast, choice } from '../../ir/build.js';
import type { Branch, Node, NodeOf } from '../../ir/node.js';
import { inputOf } from '../../ir/operator.js';
import * as op from '../../ir/operators/index.js';
import { rewriteActions } from '../../ir/program.js';
import { uncast } from '../../ir/properties/origin.js';
import { asMembership } from '../../ir/routines/sets.js';
import { isText, withLength, type TextType } from '../../language/types/type.js';
import { lengthOf } from '../../language/values/text.js';
import type { Value } from '../../language/values/value.js';
import { plainValueOf } from '../check/core/constant.js';
import type { Pass } from './pass.js';

/** The fewest keys for which the platform searches a table. */
const [FEWEST_TEXTS, FEWEST_INTEGERS] = [3, 31];

/**
 * The platform turns a CASE with enough constant keys, or a MAP that amounts to one, into a table whose results all have
 * one length. So `CASE(code, 'CA' => 'California', 'NY' => 'New York', 'TX' => 'Texas', code)` pads Texas to ten
 * characters, although the default has no fixed length. It makes no table where its compiler can work out the answer:
 * for a constant, or for the rows of an inline dataset.
 */
export const padLookups: Pass = ({ statements }) => ({
  statements: rewriteActions(statements, (node, visit) => {
    if (isWorkedOut(node)) return node;
    const { type } = node;
    if (node.kind !== 'choice' || !isText(type) || type.length !== undefined || !isLookup(node)) return undefined;
    const lengths = node.branches.map(([, value]) => fixedLength(value, type));
    if (!lengths.every((length) => length !== undefined) || new Set(lengths).size === 1) return undefined;
    const entry = withLength(type, Math.max(...lengths));
    const padded = ([condition, value]: Branch): Branch => [visit(condition), cast(cast(visit(value), entry), type)];
    return choice(node.branches.map(padded), visit(node.otherwise));
  }),
});

/** Whether the platform's compiler replaces a dataset with its rows. */
function isWorkedOut(node: Node): boolean {
  if (node.type.kind !== 'dataset' || node.free.length > 0 || node.volatile || node.needsWorkunit) return false;
  const rows = uncast(node);
  if (rows.kind === 'list') return true;
  const input = op.project.is(rows) || op.filter.is(rows) ? inputOf(rows) : undefined;
  return input !== undefined && isWorkedOut(input);
}

function isLookup({ branches }: NodeOf<'choice'>): boolean {
  const tests = branches.map(([condition]) => asTest(condition));
  const subject = tests[0]?.subject;
  if (!subject || tests.some((test) => test?.subject !== subject) || plainValueOf(subject) !== undefined) return false;
  const keys = new Set(tests.flatMap((test) => test?.keys ?? []));
  const { type } = subject;
  if (type.kind === 'integer') {
    return keys.size >= FEWEST_INTEGERS && branches.every(([, value]) => plainValueOf(value) !== undefined);
  }
  // Single bytes are told apart by a switch.
  const isByte = (type.kind === 'string' || type.kind === 'data') && type.length === 1;
  const areBytes = isByte && [...keys].every((key) => (key as string).length === 1);
  return isText(type) && keys.size >= FEWEST_TEXTS && !areBytes;
}

/** The parts of `subject = constant` or `subject IN [constant, ...]`. */
function asTest(condition: Node): { subject: Node; keys: readonly Value[] } | undefined {
  const membership = asMembership(condition);
  if (membership) {
    const keys = plainValueOf(membership.set) as readonly Value[] | undefined;
    return keys && { subject: uncast(membership.value), keys };
  }
  if (condition.kind !== 'compare' || condition.operator !== '=') return undefined;
  const { left, right } = condition;
  const [subject, constant] = left.kind === 'constant' ? [right, left] : [left, right];
  const key = plainValueOf(constant) as Value | undefined;
  return key === undefined ? undefined : { subject: uncast(subject), keys: [key] };
}

function fixedLength(value: Node, type: TextType): number | undefined {
  const text = plainValueOf(value);
  if (typeof text === 'string') return lengthOf(text, type);
  const source = value.kind === 'cast' ? value.source.type : undefined;
  return source && isText(source) && withLength(source, undefined) === type ? source.length : undefined;
}
