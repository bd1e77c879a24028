// A cluster cannot open a file of this machine, so a dataset from `%read` is sent with its rows written out:
//
//   sales := DATASET('sales.xlsx', sales_layout, TYPE(LOCALFILE : FORMAT('xlsx')));
//   sales := DATASET([{1, 'Oslo'}, {2, 'Rome'}], sales_layout);
import { nesting, type Token } from '../../compiler/syntax/token.js';
import { CompileError, fail, present } from '../../language/diagnostics/diagnostic.js';
import { LIMITS } from '../../language/diagnostics/limits.js';
import { datasetType } from '../../language/types/type.js';
import type { Outcome } from '../api.js';
import { literalOf } from './literals.js';
import { mentionsIn, type Piece } from './pieces.js';
import type { Excerpt } from './query.js';

/** Runs code on this machine, and keeps none of its definitions. */
export type RunHere = (code: string) => Outcome;

interface LocalDataset {
  readonly name: string;
  readonly layout: string;
  /** Whether the definition is also good ECL for a file in the cluster's own landing zone. */
  readonly isPortable: boolean;
}

export function withLocalRows(excerpts: readonly Excerpt[], run: RunHere): Excerpt[] {
  return excerpts.map((excerpt, index) => {
    const dataset = excerpt.piece && localDataset(excerpt.piece);
    if (!dataset) return excerpt;
    const { name, layout, isPortable } = dataset;
    const { span } = excerpt;
    const code = definitionsFor(name, excerpts.slice(0, index + 1));
    const { status, results, diagnostics } = run(`${code}\nCHOOSEN(${name}, ${LIMITS.sentRows.most + 1});`);
    if (status !== 'completed') {
      if (isPortable) return excerpt;
      throw new CompileError({ ...present(diagnostics.at(-1)), span });
    }
    const { record, rows } = present(results[0]);
    const literal = rows.length > LIMITS.sentRows.most ? undefined : literalOf(rows, datasetType(record));
    if (literal === undefined || literal.length > LIMITS.sentText.most) {
      fail('unsupported', `${name} is read from a file on this machine, and is too large to send to a cluster.`, span, {
        hint:
          `Up to ${LIMITS.sentRows.most.toLocaleString('en')} rows and ${LIMITS.sentText.most / 1e6} MB are sent. Write it as CSV with %save, ` +
          'upload that to a landing zone in ECL Watch, and spray it as Delimited. ' +
          `Then define ${name} := DATASET('~its::name', ${layout}, CSV(HEADING(1)));`,
      });
    }
    return { text: `${name} := DATASET(${literal}, ${layout});`, span, isVerbatim: false };
  });
}

/** Recognises the two forms that `%read` writes. */
function localDataset({ kind, names: [name], tokens }: Piece): LocalDataset | undefined {
  if (kind !== 'definition' || !name) return undefined;
  const [assign, callee, ...call] = tokens.slice(tokens.indexOf(name) + 1);
  if (assign?.key !== ':=' || callee?.key !== 'DATASET') return undefined;
  const [file = [], layoutTokens = [], format = []] = argumentsOf(call) ?? [];
  const layout = layoutTokens.map(({ text }) => text).join(' ');
  const isPortable =
    /^(U8)?'~file::localhost::/.test(file[0]?.text ?? '') &&
    layout === `${name.text}_layout` &&
    format[0]?.key === 'CSV';
  const isLocal = format[0]?.key === 'TYPE' && format[2]?.key === 'LOCALFILE';
  return isPortable || isLocal ? { name: name.text, layout, isPortable } : undefined;
}

/** The arguments in a pair of brackets, unless more than a semicolon follows it. */
function argumentsOf(tokens: readonly Token[]): Token[][] | undefined {
  const found: Token[][] = [[]];
  let depth = 1;
  for (const token of tokens.slice(1)) {
    if (depth === 0 && token.key !== ';') return undefined;
    depth += nesting(token);
    if (depth === 1 && token.key === ',') found.push([]);
    else if (depth > 0) found.at(-1)?.push(token);
  }
  return found;
}

/** The definitions that a name rests on, since those of the cell itself are not in the session yet. */
function definitionsFor(name: string, excerpts: readonly Excerpt[]): string {
  const wanted = new Set([name.toUpperCase()]);
  const texts: string[] = [];
  for (const { text, piece } of excerpts.toReversed()) {
    if (!piece?.names.some(({ key }) => wanted.has(key))) continue;
    texts.unshift(text);
    for (const key of mentionsIn(piece.tokens)) wanted.add(key);
  }
  return texts.join('\n');
}
