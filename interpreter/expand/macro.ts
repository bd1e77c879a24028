import { fail } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Expansion, Span } from '../diagnostics/source.js';
import { tokenize } from '../syntax/lexer.js';
import { makeToken, spanOf, withExpansion, type Token } from '../syntax/token.js';

/** How deeply expansions may nest. */
export const DEPTH_LIMIT = 200;

export interface Macro {
  readonly name: string;
  /** A default is source text. */
  readonly parameters: readonly { readonly name: string; readonly fallback: string | undefined }[];
  readonly isFunction: boolean;
  readonly body: readonly Token[];
}

export function beginExpansion(name: string, call: Span): Expansion {
  const depth = (call.expansion?.depth ?? 0) + 1;
  if (depth > DEPTH_LIMIT) {
    fail(
      'expansion-limit',
      `The expansion of ${name} was stopped at its limit of ${DEPTH_LIMIT} levels.`,
      spanOf(call),
      {
        hint: 'A macro that calls itself needs an #IF that ends the recursion.',
      },
    );
  }
  return { name, call: spanOf(call), depth };
}

/** The tokens of text that a directive or a symbol generated at `call`. */
export function generate(text: string, name: string, call: Span): Token[] {
  return tokenize({ name: `the text from ${name}`, text }, beginExpansion(name, call));
}

/**
 * The tokens that a call stands for. An argument keeps the origin it had at the call.
 * A FUNCTIONMACRO becomes a FUNCTION, and a macro that holds no statement is one operand, as if in brackets.
 */
export function instantiate(macro: Macro, args: readonly (readonly Token[])[], call: Span): Token[] {
  const expansion = beginExpansion(macro.name, call);
  const values = bindArguments(macro, args, call);
  const body = macro.body.flatMap(
    (token) => (token.kind === 'word' ? values.get(token.key) : undefined) ?? withExpansion(token, expansion),
  );
  if (macro.isFunction) return [makeToken('word', 'FUNCTION', call), ...body, makeToken('word', 'END', call)];
  const isValue =
    body.length > 0 && !macro.body.some(({ kind, key }) => kind === 'directive' || key === ';' || key === ':=');
  return isValue ? [makeToken('punctuation', '(', call), ...body, makeToken('punctuation', ')', call)] : body;
}

function bindArguments(macro: Macro, args: readonly (readonly Token[])[], call: Span): Map<string, readonly Token[]> {
  const names = macro.parameters.map(({ name }) => name);
  const values = new Map<string, readonly Token[]>();
  for (const [index, argument] of args.entries()) {
    const [label, mark, ...rest] =
      argument[0]?.key === 'NAMED' && argument[2]?.key === ':=' ? argument.slice(1) : argument;
    if (label && mark?.key === ':=' && label.key !== 'SELF') {
      if (!names.some((name) => name.toUpperCase() === label.key)) {
        fail('unknown-parameter', `${macro.name} has no parameter ${label.text}.`, spanOf(label), {
          hint: didYouMean(label.text, names),
        });
      }
      values.set(label.key, rest);
    } else if (argument.length > 0) {
      const name =
        names[index] ??
        fail('argument-count', `${macro.name} takes ${names.length} arguments, but ${args.length} were given.`, call);
      values.set(name.toUpperCase(), argument);
    }
  }
  for (const { name, fallback } of macro.parameters) {
    if (values.has(name.toUpperCase())) continue;
    if (fallback === undefined) fail('argument-count', `${macro.name} needs a value for its parameter ${name}.`, call);
    values.set(name.toUpperCase(), generate(fallback, `the default of ${name}`, call));
  }
  return values;
}
