import { C } from '../../language/diagnostics/catalogue/index.js';
import { fail } from '../../language/diagnostics/diagnostic.js';
import { joinSpans, type Expansion, type Span } from '../../language/diagnostics/source.js';
import { didYouMean } from '../../language/diagnostics/suggest.js';
import { opensBlock } from '../syntax/completeness.js';
import { makeToken, nesting, spanOf, treeToken, withExpansion, type Token } from '../syntax/token.js';
import { generate } from './generate.js';
import type { TokenStream } from './stream.js';

export interface Macro {
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly fallback: Fallback | undefined }[];
  readonly isFunction: boolean;
  /** The type that a FUNCTIONMACRO's result is cast to, as ECL. */
  readonly resultType: string | undefined;
  readonly body: readonly Token[];
}

/** A default is source text. */
interface Fallback {
  readonly text: string;
  readonly span: Span;
}

export function opensMacro({ key }: Token): boolean {
  return key === 'MACRO' || key === 'FUNCTIONMACRO';
}

/**
 * Reads on through ENDMACRO, and gives the whole as one token. So is each macro inside it, which keeps the outer one's
 * parameters out of the inner one's body, as on the platform.
 */
export function readMacro(opener: Token, stream: TokenStream): Token {
  const body: Token[] = [];
  for (;;) {
    const token =
      stream.nextInFrame() ??
      fail('syntax', `This ${opener.key} has no ENDMACRO.`, spanOf(opener), { number: C.missingEndMacro });
    if (token.key === 'ENDMACRO') {
      const span = spanOf(joinSpans(opener, token));
      return treeToken({ kind: 'macro', isFunction: opener.key === 'FUNCTIONMACRO', body, span }, opener.text);
    }
    body.push(opensMacro(token) ? readMacro(token, stream) : token);
  }
}

/** Whether a call is one operand, as if in brackets. A MACRO's is if its body holds no statement. */
export function isValueMacro({ isFunction, body }: Macro): boolean {
  return isFunction || !body.some(({ key }) => key === ';' || key === ':=');
}

/** Refuses, where a value must stand, a macro whose body starts with a definition. */
export function requireValue({ name, isFunction, body }: Macro, call: Span): void {
  if (isFunction) return;
  let depth = 0;
  const first = body.find(
    (token, index) => (depth += nesting(token)) === 0 && (token.key === ':=' || opensBlock(token, body[index + 1])),
  );
  if (first?.key !== ':=') return;
  fail('misplaced', `${name} makes definitions, so it cannot be used as a value.`, call, {
    number: C.syntax,
    hint: 'Call it as a statement of its own, or make it a FUNCTIONMACRO with a RETURN.',
  });
}

/**
 * The tokens that a call stands for, given its bracketed arguments. An argument stays where it was written, and its
 * origin is the place in the body that uses it. A FUNCTIONMACRO becomes `@FUNCTION … END`.
 */
export function instantiate(macro: Macro, list: readonly Token[], expansion: Expansion, stream: TokenStream): Token[] {
  const { call, depth } = expansion;
  const values = bindArguments(macro, splitArguments(list), call);
  stream.spend(
    macro.body.reduce((size, { key }) => size + (values.get(key)?.length ?? 1), 1),
    call,
  );
  const tokens = macro.resultType ? generate(`(${macro.resultType})`, `the type of ${macro.name}`, call) : [];
  if (macro.isFunction) tokens.push(makeToken('punctuation', '@', call), makeToken('word', 'FUNCTION', call));
  for (const written of macro.body) {
    const token = withExpansion(written, expansion);
    const value = values.get(token.key);
    const use = value && { name: `the argument ${token.text}`, call: spanOf(token), depth };
    if (use)
      for (const each of value) tokens.push({ ...each, expansion: use, timesPassed: (each.timesPassed ?? 0) + 1 });
    else tokens.push(token);
  }
  if (macro.isFunction) tokens.push(makeToken('word', 'END', call));
  return tokens;
}

/** The runs of tokens between the commas of a bracketed list. */
export function splitArguments(bracketed: readonly Token[]): Token[][] {
  if (bracketed.length === 2) return [];
  let current: Token[] = [];
  const args = [current];
  let depth = 0;
  for (const token of bracketed.slice(1, -1)) {
    depth += nesting(token);
    if (depth === 0 && token.key === ',') args.push((current = []));
    else current.push(token);
  }
  return args;
}

function bindArguments(macro: Macro, args: readonly Token[][], call: Span): Map<string, readonly Token[]> {
  const names = macro.parameters.map(({ name }) => name);
  const values = new Map<string, readonly Token[]>();
  let position = 0;
  for (const argument of args) {
    const start = argument[0]?.key === 'NAMED' ? 1 : 0;
    const label = argument[start];
    if (label?.kind === 'word' && label.key !== 'SELF' && argument[start + 1]?.key === ':=') {
      if (!names.some((name) => name.toUpperCase() === label.key)) {
        fail('unknown-parameter', `${macro.name} has no parameter ${label.text}.`, spanOf(label), {
          hint: didYouMean(label.text, names),
        });
      }
      values.set(label.key, argument.slice(start + 2));
    } else {
      values.set((names[position++] ?? reportTooMany(macro, args.length, call)).toUpperCase(), argument);
    }
  }
  for (const { name, fallback } of macro.parameters) {
    if (values.get(name.toUpperCase())?.length) continue;
    if (fallback === undefined)
      fail('argument-count', `${macro.name} needs a value for its parameter ${name}.`, call, {
        number: C.missingArgument,
      });
    values.set(name.toUpperCase(), generate(fallback.text, `the default of ${name}`, fallback.span));
  }
  return values;
}

function reportTooMany({ name, parameters: { length } }: Macro, given: number, call: Span): never {
  fail('argument-count', `${name} takes ${length} argument${length === 1 ? '' : 's'}, but was given ${given}.`, call, {
    number: C.tooManyArguments,
  });
}
