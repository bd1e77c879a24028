// The platform expands a macro in its lexer, and tells its parser that it has. These calls work here, but not there.
import { C } from '../../language/diagnostics/catalogue/index.js';
import { refusal, type Diagnostic } from '../../language/diagnostics/diagnostic.js';
import type { Span } from '../../language/diagnostics/source.js';
import { isReserved, isSimpleType } from '../syntax/reserved-words.js';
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
  const { name, body, parameters, isFunction } = macro;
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
  return isFunction || !isValueMacro(macro)
    ? keywordParameterRefusal(macro)
    : (partRefusal(macro, call) ?? keywordParameterRefusal(macro));
}

/** For a call whose name has come from an argument, and whose brackets have not. */
export function splitCallRefusal(name: Token): Diagnostic {
  return refusal('macro-argument', `The macro ${name.text} cannot be passed by name.`, spanOf(name), {
    number: C.bracketExpected,
    hint: 'Pass a whole call of it, or a function.',
  });
}

/** A MACRO that is no statement must be one whole value. */
function partRefusal({ name, body }: Macro, call: Span): Diagnostic | undefined {
  if (body.some(({ kind, key }) => kind === 'directive' || key === 'RECORD')) return undefined;
  let depth = 0;
  const isList = body.some((token) => (depth += nesting(token)) === 0 && token.key === ',');
  if (!isList && !isSimpleType(body[0]?.key ?? '')) return undefined;
  return refusal(
    'syntax',
    `${name} must give one whole value, and not ${isList ? 'a list' : 'a type or a field'}.`,
    call,
    {
      number: C.syntax,
      hint: 'To paste any text, keep it in a string and use #EXPAND.',
    },
  );
}

const BEFORE_OPERAND = /^(?::=|RETURN|[-+*/=<>]|[<>]=|<>|!=)$/;

/** Where a keyword could stand, the platform takes it as that, and never as the parameter of that name. */
function keywordParameterRefusal({ parameters, body }: Macro): Diagnostic | undefined {
  const keys = parameters.map(({ name }) => name.toUpperCase()).filter((key) => isReserved(key, 'scalar'));
  // The text of a loop, and of any argument that may be a directive's or a macro's, is filled in before it is parsed.
  // That of a branch may never be parsed.
  if (keys.length === 0 || body.some(({ key }) => /^#(?:IF|LOOP|FOR)/.test(key))) return undefined;
  const callees: (Token | undefined)[] = [];
  const isPlain = (callee: Token | undefined): boolean =>
    callee === undefined ||
    callee.kind === 'punctuation' ||
    callee.key === 'RETURN' ||
    isReserved(callee.key, 'scalar');
  const use = body.find(({ key }, at) => {
    if (key === '(') callees.push(body[at - 1]);
    if (key === ')') callees.pop();
    const isOperand = BEFORE_OPERAND.test(body[at - 1]?.key ?? '') && body[at + 1]?.key !== '(';
    return keys.includes(key) && isOperand && callees.every(isPlain);
  });
  return (
    use &&
    refusal('reserved-word', `${use.key} is a reserved word, so it is not replaced by its argument.`, spanOf(use), {
      number: C.syntax,
      hint: `Give the parameter another name, such as my_${use.text}.`,
    })
  );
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
