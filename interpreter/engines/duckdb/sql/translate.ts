/** IR → SQL, one operator at a time. Whatever would not give exactly JavaScript's rows throws `Untranslatable`. */
import type { Node, NodeOf } from '../../../ir/node.js';
import { inputOf, Operator, withParts, type AnyOperator } from '../../../ir/operator.js';
import * as op from '../../../ir/operators/index.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import * as aggregates from './operators/aggregate.js';
import * as duplicates from './operators/dedup.js';
import * as joins from './operators/join.js';
import * as rows from './operators/row-by-row.js';
import * as sorts from './operators/sort.js';
import type { Translator } from './operators/translator.js';
import { NeedsOrder, numbered, type Relation } from './relation.js';
import type { Host } from './scope.js';

/** A translator has the name of its operator. */
const BY_NAME: { readonly [Name in keyof typeof op]?: Translator<(typeof op)[Name]> } = {
  ...aggregates,
  ...duplicates,
  ...joins,
  ...rows,
  ...sorts,
};

type AnyTranslator = Translator<Operator<object>>;

const TRANSLATORS = new Map<AnyOperator, unknown>(
  Object.entries(op).map(([name, operator]) => [operator, BY_NAME[name as keyof typeof op]]),
);

export function translatorOf(node: Node): AnyTranslator | undefined {
  return node.kind === 'operator' ? (TRANSLATORS.get(node.operator) as AnyTranslator | undefined) : undefined;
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
    return attempt(inputs.map((input) => (input.order ? input : numbered(input))));
  }
}
