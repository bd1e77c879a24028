// The platform expands a macro in its lexer, and tells its parser that it has. These calls work here, but not there.
import { C } from '../../language/diagnostics/catalogue/index.js';
import { refusal, type Diagnostic } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { nesting, spanOf, type Token } from '../syntax/token.js';
import type { Expander } from './expander.js';
import { isValueMacro, type Macro } from './macro.js';

/** `list` is the call's bracketed arguments. The macro's own level has been entered, and its body not yet pushed. */
export function callRefusal(
  expander: Expander,
  macro: Macro,
  list: readonly Token[],
  call: Span,
): Diagnostic | undefined {
  const { name, body, parameters } = macro;
  if (expander.levels.isRecursive) {
    return refusal('recursive-macro', `The macro ${name} calls itself.`, call, {
      number: C.recursiveMacro,
      hint: 'Repeat its text with #LOOP instead.',
    });
  }
  if (commasOutsideBrackets(list) >= Math.max(parameters.length, 1)) {
    return refusal('macro-argument', "A comma ends a macro's argument, even between braces.", call, {
      number: C.tooManyArguments,
      hint: 'Give the RECORD or the row a name, and pass that.',
    });
  }
  const next = expander.stream.peek();
  if (isValueMacro(macro) && next?.key === '(') {
    return refusal('syntax', `A filter cannot follow a call of the macro ${name}.`, spanOf(next), {
      number: C.syntax,
      hint: `Give the result of the call a name first, or put the call in brackets: (${name}(…))(condition).`,
    });
  }
  if (!isValueMacro(macro) && !body.some(({ key }) => key === '@') && !expander.host.isAtStatementStart()) {
    return refusal('syntax', `${name} has a ';' or a ':=', so it can be called only as a statement.`, call, {
      number: C.syntax,
      hint: 'For a value, make it a FUNCTIONMACRO. For fields, define a RECORD and list it in the other.',
    });
  }
  return undefined;
}

/** The platform pairs only round and square brackets when it splits arguments. */
function commasOutsideBrackets(list: readonly Token[]): number {
  let depth = 0;
  return list.filter((token) => {
    if (token.key !== '{' && token.key !== '}') depth += nesting(token);
    return depth === 1 && token.key === ',';
  }).length;
}

export function redeclaration(name: Token): Diagnostic {
  return refusal('symbol-declared-twice', `The template symbol ${name.text} is already declared.`, spanOf(name), {
    number: C.symbolDeclaredTwice,
    hint: "Declare it once and #SET it after. A macro shares its caller's symbols, so give its own a name of their own.",
  });
}
