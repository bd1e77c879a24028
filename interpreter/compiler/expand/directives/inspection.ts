/** The directives that ask the checker about the program. */
import { attempt, fail } from '../../../language/diagnostics/diagnostic.js';
import { parseExpression } from '../../syntax/parser.js';
import { spanOf, type Token } from '../../syntax/token.js';
import type { Expression } from '../../syntax/tree.js';
import type { Expander } from '../expander.js';
import { booleanToken, stringToken } from '../generate.js';
import { onlyArgument, tokenArguments } from './arguments.js';

export function getDataType(expander: Expander, token: Token): void {
  expander.unread(stringToken(expander.host.typeName(onlyArgument(expander, token)), token));
}

export function isDefined(expander: Expander, token: Token): void {
  const [subject = []] = tokenArguments(expander, token, 1);
  expander.unread(
    booleanToken(
      holds(subject, token, (syntax) => expander.host.isDefined(syntax)),
      token,
    ),
  );
}

export function ifDefined(expander: Expander, token: Token): void {
  const [subject = [], fallback = []] = tokenArguments(expander, token, 2);
  expander.stream.push(holds(subject, token, (syntax) => expander.host.isDefined(syntax)) ? subject : fallback);
}

export function isValid(expander: Expander, token: Token): void {
  const [subject = []] = tokenArguments(expander, token, 1);
  expander.unread(
    booleanToken(
      holds(subject, token, (syntax) => expander.host.isValid(syntax)),
      token,
    ),
  );
}

export function inModule(expander: Expander, token: Token): void {
  const [module, member] = tokenArguments(expander, token, 2).map((run) => run.map(({ text }) => text).join(''));
  if (!module || !member) fail('argument-count', '#INMODULE needs a module and a name.', spanOf(token));
  expander.unread(booleanToken(expander.host.isInModule(module, member), token));
}

export function apply(expander: Expander, token: Token): void {
  expander.host.apply(onlyArgument(expander, token));
}

/** Tokens that are no expression pass no test. */
function holds(tokens: readonly Token[], end: Token, test: (syntax: Expression) => boolean): boolean {
  const syntax = attempt(() => parseExpression(tokens, end));
  return syntax !== undefined && test(syntax);
}
