import { fail } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { makeToken, nesting, spanOf, type Token } from '../syntax/token.js';
import type { Expression } from '../syntax/tree.js';
import type { Expander } from './expander.js';
import { generate } from './macro.js';

/** How many times one #LOOP may run. */
export const LOOP_LIMIT = 100_000;

/** Reads the rest of a directive, and pushes whatever it yields onto the stream. */
type Directive = (expander: Expander, token: Token) => void;

/** The directives that act on tokens. Those that act on the workunit, such as #OPTION, are built-in actions. */
export const directives: ReadonlyMap<string, Directive> = new Map<string, Directive>([
  ['#IF', conditional],
  ['#ELSEIF', stray],
  ['#ELIF', stray],
  ['#ELSE', stray],
  ['#END', stray],
  ['#LOOP', loop],
  ['#BREAK', leaveLoop],
  ['#DECLARE', declare],
  ['#SET', assign],
  ['#APPEND', assign],
  ['#UNIQUENAME', uniqueName],
  ['#EXPAND', expand],
  ['#TEXT', text],
  ['#ISDEFINED', isDefined],
  ['#IFDEFINED', ifDefined],
]);

export function expandSymbol(expander: Expander, token: Token): void {
  const quoted = token.text.startsWith("%'");
  const value = valueOf(expander, quoted ? token.text.slice(2, -2) : token.text.slice(1, -1), token);
  expander.stream.push(quoted ? [stringToken(value, token)] : generate(value || '0', token.text, token));
}

function valueOf({ symbols }: Expander, name: string, token: Token): string {
  return (
    symbols.get(name) ??
    fail('unknown-symbol', `The template symbol ${name} has not been declared.`, spanOf(token), {
      hint: didYouMean(name, symbols.names()) ?? `Declare it with #DECLARE(${name}).`,
    })
  );
}

function stringToken(value: string, origin: Token): Token {
  const escaped = value.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return makeToken('string', `'${escaped}'`, origin);
}

const BLOCK_DIRECTIVES = new Set(['#IF', '#LOOP', '#FOR', '#FORALL']);
const BRANCH_DIRECTIVES = new Set(['#ELSEIF', '#ELIF', '#ELSE']);

interface Branch {
  readonly opener: Token;
  readonly tokens: Token[];
}

/** Takes the unexpanded text up to the #END of a block directive, split at its own #ELSEIF and #ELSE. */
function readBranches({ stream }: Expander, opener: Token): Branch[] {
  let current: Branch = { opener, tokens: [] };
  const branches = [current];
  for (let depth = 0; ;) {
    const token = stream.nextInFrame() ?? fail('syntax', `This ${opener.key} has no #END.`, spanOf(opener));
    if (token.key === '#END' && depth-- === 0) return branches;
    if (BLOCK_DIRECTIVES.has(token.key)) depth++;
    if (depth === 0 && BRANCH_DIRECTIVES.has(token.key)) branches.push((current = { opener: token, tokens: [] }));
    else current.tokens.push(token);
  }
}

function conditional(expander: Expander, token: Token): void {
  for (const { opener, tokens } of readBranches(expander, token)) {
    let conditionLength = 0;
    if (opener.key !== '#ELSE') {
      let depth = 0;
      conditionLength = tokens.findIndex((each) => (depth += nesting(each)) === 0) + 1;
      if (conditionLength < 2) fail('syntax', `${opener.key} needs a condition in brackets.`, spanOf(opener));
      expander.stream.push(tokens.slice(0, conditionLength));
      if (!expander.host.constantCondition(onlyArgument(expander, opener))) continue;
    }
    expander.stream.push(tokens.slice(conditionLength));
    return;
  }
}

function stray(_expander: Expander, token: Token): void {
  fail('syntax', `This ${token.key} has no #IF before it.`, spanOf(token));
}

function loop(expander: Expander, token: Token): void {
  const [body, extra] = readBranches(expander, token);
  if (extra) stray(expander, extra.opener);
  let count = 0;
  const repeat = (): boolean => {
    if (++count < LOOP_LIMIT) return true;
    const message = `This #LOOP was stopped at its limit of ${LOOP_LIMIT.toLocaleString('en')} rounds.`;
    fail('expansion-limit', message, spanOf(token), { hint: 'It needs a #BREAK that is reached.' });
  };
  expander.stream.push(body?.tokens ?? [], { repeat });
}

function leaveLoop(expander: Expander, token: Token): void {
  if (!expander.stream.leaveLoop()) fail('syntax', 'This #BREAK is not inside a #LOOP.', spanOf(token));
}

function declare(expander: Expander, token: Token): void {
  expander.symbols = expander.symbols.with(symbolArgument(expander, token).text, '');
  expander.expect(')', token);
}

function assign(expander: Expander, token: Token): void {
  const name = symbolArgument(expander, token);
  expander.expect(',', token);
  const value = expander.host.constantText(lastArgument(expander, token));
  const before = valueOf(expander, name.text, name);
  expander.symbols = expander.symbols.with(name.text, token.key === '#APPEND' ? before + value : value);
}

function uniqueName(expander: Expander, token: Token): void {
  const name = symbolArgument(expander, token).text;
  const hasPattern = expander.stream.peek()?.key === ',';
  expander.expect(hasPattern ? ',' : ')', token);
  const pattern = hasPattern ? expander.host.constantText(lastArgument(expander, token)) : '__#__$__';
  const symbols = expander.symbols.countingUniqueName();
  const numbered = pattern.includes('$') ? pattern : `${pattern}$`;
  const unique = numbered.replace(/[#$]/g, (mark) => (mark === '#' ? name : String(symbols.uniqueNames)));
  expander.symbols = symbols.with(name, unique);
}

function expand(expander: Expander, token: Token): void {
  expander.stream.push(generate(expander.host.constantText(onlyArgument(expander, token)), token.key, token));
}

function text(expander: Expander, token: Token): void {
  const tokens = expander.readBracketed(expander.expect('(', token)).slice(1, -1);
  const spaced = tokens.map((each) => (nesting(each) !== 0 || each.key === ',' ? each.text : ` ${each.text}`));
  expander.unread(stringToken(spaced.join('').trim(), token));
}

function isDefined(expander: Expander, token: Token): void {
  const defined = expander.host.isDefined(onlyArgument(expander, token));
  expander.unread(makeToken('word', defined ? 'TRUE' : 'FALSE', token));
}

function ifDefined(expander: Expander, token: Token): void {
  const call = expander.readBracketed(expander.expect('(', token));
  const comma = call.findIndex((each) => each.key === ',');
  expander.stream.push(call.slice(1, comma < 0 ? undefined : comma + 1));
  const defined = expander.host.isDefined(expander.host.readArgument().expression);
  const fallback = comma < 0 ? [] : call.slice(comma + 1, -1);
  expander.stream.push(defined ? call.slice(1, comma) : fallback);
}

function symbolArgument(expander: Expander, token: Token): Token {
  expander.expect('(', token);
  const name = expander.nextLeavingMacros();
  if (name?.kind === 'word') return name;
  fail('syntax', `${token.key} needs the name of a template symbol.`, spanOf(name ?? token));
}

function onlyArgument(expander: Expander, token: Token): Expression {
  expander.expect('(', token);
  return lastArgument(expander, token);
}

function lastArgument(expander: Expander, token: Token): Expression {
  const { expression, isLast } = expander.host.readArgument();
  if (!isLast) fail('argument-count', `${token.key} has too many arguments.`, spanOf(token));
  return expression;
}
