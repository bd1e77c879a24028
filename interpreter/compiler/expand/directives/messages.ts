/** The directives that speak to the user, and those about lines. */
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { positionOf } from '../../../language/diagnostics/source.js';
import { makeToken, spanOf, type Token } from '../../syntax/token.js';
import type { Expander } from '../expander.js';
import { expect, lastArgument, textArgument } from './arguments.js';

/** The platform appends #TRACE's text to a log file. Here it is shown as information. */
export function message(expander: Expander, token: Token): void {
  const [text, span] = [`${token.key}: ${textArgument(expander, token)}`, spanOf(token)];
  if (token.key === '#ERROR') fail('user-error', text, span, { number: C.hashError });
  if (token.key === '#TRACE') expander.host.report({ severity: 'info', code: 'trace', message: text, span });
  else expander.host.report({ severity: 'warning', code: 'user-warning', message: text, span, number: C.hashWarning });
}

export function currentLine(expander: Expander, token: Token): boolean {
  const line = positionOf(token).line + (expander.lineShifts.get(token.source) ?? 0);
  expander.unread(makeToken('number', String(line), token));
  return true;
}

/** It changes what `__LINE__` gives. Messages keep to the true lines, since they quote them. */
export function setLine(expander: Expander, token: Token): void {
  expect(expander, token, '(');
  const { expression, isLast } = expander.readArgument();
  const line = expander.host.constantText(expression);
  if (!/^\d+$/.test(line)) fail('bad-argument', '#LINE needs the number of a line.', expression.span);
  if (!isLast) expander.host.constantText(lastArgument(expander, token));
  expander.lineShifts.set(token.source, Number(line) - positionOf(token).line);
}

/** An older name for #OPTION. */
export function debug(expander: Expander, token: Token): void {
  expander.unread(makeToken('directive', '#OPTION', token));
}
