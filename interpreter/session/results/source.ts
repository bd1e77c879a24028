/** The expression that a result came from. Each guess at it is compiled, and counts only if it is still the same graph. */
import { tokenize } from '../../compiler/syntax/lexer.js';
import { nesting, type Token } from '../../compiler/syntax/token.js';
import type { Origin } from '../../engines/results/kept-results.js';
import type { Node } from '../../ir/node.js';
import * as op from '../../ir/operators/index.js';
import { printGraph } from '../../ir/print.js';
import { keysOfLastSort } from '../../ir/properties/order.js';
import { mayHaveEffects } from '../../ir/properties/purity.js';
import { nodesOf } from '../../ir/rewrite.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import { textOf } from '../../language/diagnostics/source.js';
import type { Workspace } from '../workspace.js';

export interface ResultSource {
  /** ECL that can take a filter as it stands. */
  readonly text: string;
  /** Whether it may give other rows each time, as RANDOM and services do. */
  readonly mayVary: boolean;
}

/** `action` is the statement that wrote the result, as it was checked. */
export function sourceOf(
  action: Node,
  { span, name, type }: Origin,
  willBeSorted: boolean,
  workspace: Workspace,
): ResultSource | undefined {
  const [output, other] = nodesOf(action)
    .filter((node) => op.outputRows.is(node))
    .filter(({ parts }) => parts.slot.name === name && parts.type === type);
  if (!output || other || output.parts.options.mode === 'extend') return undefined;
  const { input } = output.parts;
  const printed = printGraph(input);
  const isSame = (guess: string): boolean => printedAs(guess, workspace) === printed;
  const found = guessesIn(textOf(span)).find(isSame);
  if (found === undefined) return undefined;
  // A row or a dictionary can be output, but must be made a dataset to be filtered or sorted.
  const dataset = isSame(`DATASET(${found})`) ? `DATASET(${found})` : found;
  const rows = type.grouped ? `UNGROUP(${dataset})` : dataset;
  // The platform drops a SORT whose rows only go to another, and the order among equal keys would go with it.
  const text = willBeSorted && keysOfLastSort(input) ? `NOFOLD(${rows})` : rows;
  return { text: canTakeFilter(text) ? text : `(${text})`, mayVary: mayHaveEffects(input) };
}

/** The dataset of each OUTPUT in a statement, with its layout if it has one, and then the statement itself. */
function guessesIn(statement: string): string[] {
  const tokens = tokensOf(statement);
  const outputs = tokens.flatMap(({ key }, index) => {
    if (key !== 'OUTPUT' || tokens[index + 1]?.key !== '(') return [];
    const [rows = '', layout] = argumentsIn(tokens.slice(index + 2));
    return layout ? [rows, `TABLE(${rows}, ${layout})`] : [rows];
  });
  return [...outputs, statement.replace(/;\s*$/, '')];
}

/** The texts of the arguments, up to the bracket that closes the call. */
function argumentsIn(tokens: readonly Token[]): string[] {
  const texts: string[] = [];
  let [depth, start] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    depth += nesting(token);
    if (depth > 0 || (depth === 0 && token.key !== ',')) continue;
    const [first, last] = [present(tokens[start]), tokens[index - 1]];
    texts.push(last && index > start ? textOf({ ...first, end: last.end }) : '');
    start = index + 1;
    if (depth < 0) break;
  }
  return texts;
}

function printedAs(expression: string, workspace: Workspace): string | undefined {
  const { program } = workspace.compile(`OUTPUT(${expression});`, { name: 'a table', transient: true, strict: false });
  const action = program?.checked.length === 1 ? program.checked[0]?.action : undefined;
  return op.outputRows.is(action) ? printGraph(action.parts.input) : undefined;
}

/** Whether it is a name, followed by nothing but members and brackets. */
function canTakeFilter(expression: string): boolean {
  let depth = 0;
  return tokensOf(expression).every((token, index, tokens) => {
    const isOutside = depth === 0 && nesting(token) === 0;
    depth += nesting(token);
    return (
      !isOutside || token.key === '.' || (token.kind === 'word' && (index === 0 || tokens[index - 1]?.key === '.'))
    );
  });
}

function tokensOf(text: string): Token[] {
  return tokenize({ name: 'a table', text });
}
