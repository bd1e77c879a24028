/** IR → SQL, one operator at a time. Whatever would not give exactly JavaScript's rows throws `Untranslatable`. */
import type { Node, NodeOf } from '../../../ir/node.js';
import { inputOf, Operator, withParts, type AnyOperator } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { operationName } from '../../../ir/properties/title.js';
import { withOperands } from '../../../ir/rewrite.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import * as aggregates from './operators/aggregate.js';
import * as duplicates from './operators/dedup.js';
import * as denormalizing from './operators/denormalize.js';
import * as folds from './operators/folds.js';
import * as groups from './operators/groups.js';
import * as joins from './operators/join.js';
import * as normalizing from './operators/normalize.js';
import * as rows from './operators/row-by-row.js';
import * as selection from './operators/selection.js';
import * as sorts from './operators/sort.js';
import type { Translator } from './operators/translator.js';
import { isPartitioned } from './partitions.js';
import { NeedsOrder, numbered, type Relation } from './relation.js';
import type { Host } from './scope.js';
import { refuse, termsOf } from './term.js';

/** A translator has the name of its operator. */
const BY_NAME: { readonly [Name in keyof typeof op]?: Translator<(typeof op)[Name]> } = {
  ...aggregates,
  ...denormalizing,
  ...duplicates,
  ...folds,
  ...groups,
  ...joins,
  ...normalizing,
  ...rows,
  ...selection,
  ...sorts,
};

type AnyTranslator = Translator<Operator<object>>;

const TRANSLATORS = new Map<AnyOperator, unknown>(
  Object.entries(op).map(([name, operator]) => [operator, BY_NAME[name as keyof typeof op]]),
);

/** A dataset under another type, whose fields differ only in their names. */
const RETYPE: AnyTranslator = {
  inputs: ({ operands }) => operands,
  withInputs: (node, inputs) => withOperands(node as Node, inputs),
  partitions: true,
  translate: (_node, [input]) => input,
};

export function translatorOf(node: Node): AnyTranslator | undefined {
  if (node.kind === 'cast' && node.type.kind === 'dataset' && node.source.type.kind === 'dataset') return RETYPE;
  return node.kind === 'operator' ? (TRANSLATORS.get(node.operator) as AnyTranslator | undefined) : undefined;
}

/** What is known of an operator's cost. One that is applied to each group costs what it would on them all. */
export function costsOf(node: Node): Pick<AnyTranslator, 'condenses' | 'isCostly'> {
  const isPerGroup = op.mapGroups.is(node) || op.narrowGroups.is(node);
  return translatorOf(isPerGroup ? node.parts.operator.body : node) ?? {};
}

/** The datasets that an operator with a translator reads. */
export function inputsOf(node: Node): readonly Node[] {
  return translatorOf(node)?.inputs?.(node as NodeOf<'operator'>) ?? [present(inputOf(node))];
}

export function withInputs(node: Node, inputs: readonly Node[]): Node {
  const operator = node as NodeOf<'operator'>;
  return translatorOf(node)?.withInputs?.(operator, inputs) ?? withParts(operator, { input: inputs[0] });
}

export function translate(node: Node, inputs: readonly Relation[], host: Host): Relation {
  const attempt = (given: readonly Relation[]): Relation =>
    present(translatorOf(node)).translate(node as NodeOf<'operator'>, given as [Relation, ...Relation[]], host);
  try {
    return attempt(inputs);
  } catch (error) {
    if (!(error instanceof NeedsOrder)) throw error;
    return attempt(inputs.map((input) => (input.order ? input : (host.numbered ?? numbered)(input))));
  }
}

/** See `Host.operate`. */
export function operate(node: Node, relationOf: (input: Node) => Relation, host: Host): Relation {
  const { partitions, condenses } = translatorOf(node) ?? {};
  const what = `${operationName(node)} within a group or a child dataset`;
  if (!(typeof partitions === 'function' ? partitions(node as NodeOf<'operator'>) : partitions)) refuse(what);
  const inputs = inputsOf(node).map(relationOf);
  if (inputs.some((input, index) => isPartitioned(input) !== (index === 0))) refuse(what);
  const relation = translate(node, inputs, host);
  // A sum of reals can differ from one query to the next, and these rows may be read by several.
  const mayVary = condenses === true && termsOf(relation.row).some((term) => term.kind === 'real' && !term.isOrdinary);
  return mayVary ? host.stored(relation) : relation;
}
