/** #IF, #LOOP and #FOR. Each takes its text up to #END unexpanded, and pushes the parts that are to be read. */
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { amountOf, LIMITS } from '../../../language/diagnostics/limits.js';
import { makeToken, spanOf, type Token } from '../../syntax/token.js';
import { elementsNamed } from '../document.js';
import type { Expander } from '../expander.js';
import { opensMacro, readMacro, splitArguments } from '../macro.js';
import { SymbolScope } from '../symbols.js';
import { expect, lastArgument, onlyArgument, readingXml, symbolName } from './arguments.js';

const BLOCKS = new Set(['#IF', '#LOOP', '#FOR', '#FORALL']);
const BRANCHES = new Set(['#ELSEIF', '#ELSIF', '#ELIF', '#ELSE']);

interface Branch {
  readonly opener: Token;
  readonly tokens: Token[];
}

export function conditional(expander: Expander, token: Token): void {
  const { stream, host } = expander;
  const { height } = stream;
  for (const { opener, tokens } of readBranches(expander, token)) {
    stream.push(tokens);
    if (opener.key === '#ELSE' || host.constantCondition(onlyArgument(expander, opener))) return;
    stream.cutTo(height);
  }
}

export function stray(token: Token): never {
  const openers = token.key === '#END' ? '#IF, #LOOP or #FOR' : '#IF';
  fail('syntax', `This ${token.key} has no ${openers} before it.`, spanOf(token), {
    number: token.key === '#END' ? C.strayEnd : token.key === '#ELSE' ? C.strayElse : C.strayElseIf,
  });
}

export function loop(expander: Expander, token: Token): void {
  const { stream, levels } = expander;
  const body = readBody(expander, token);
  if (!body.some(({ key }) => key === '#BREAK')) {
    fail('endless-loop', 'This #LOOP has no #BREAK, so it would never end.', spanOf(token), {
      number: C.loopWithoutBreak,
    });
  }
  const { scope } = levels;
  let [rounds, idle, changes] = [0, 0, levels.changes];
  const nextRound = (): void => {
    idle = levels.changes === changes ? idle + 1 : 0;
    changes = levels.changes;
    if (idle > LIMITS.idleRounds.most) stopLoop(token, `after ${LIMITS.idleRounds.most} rounds that changed no symbol`);
    if (++rounds > LIMITS.loopRounds.most) stopLoop(token, `at its limit of ${amountOf(LIMITS.loopRounds)}`);
    stream.spend(body.length, token);
    stream.push(body, { onExit: levels.enterRound(scope), nextRound });
  };
  nextRound();
}

function stopLoop(token: Token, when: string): never {
  fail('expansion-limit', `This #LOOP was stopped ${when}.`, spanOf(token), {
    number: C.endlessLoop,
    hint: 'Its #BREAK is never reached. Does each round #SET the symbol that its #IF tests?',
  });
}

/** #FOR visits the children of the current element that have a tag, and #FORALL its descendants. */
export function forEach(expander: Expander, token: Token): void {
  const { stream, levels } = expander;
  expect(expander, token, '(');
  const tag = symbolName(expander, token);
  const opener = expander.takeIf('(');
  const filters = opener ? splitArguments(expander.readBracketed(opener, () => stream.nextInFrame())) : [];
  expect(expander, token, ')');
  const body = readBody(expander, token);
  const { scope } = levels;
  const elements = readingXml(tag, () => elementsNamed(scope.node, tag.text, token.key === '#FORALL')).values();
  const passes = (filter: readonly Token[]): boolean => {
    stream.push([...filter, makeToken('punctuation', ')', token)]);
    return expander.host.constantCondition(lastArgument(expander, token));
  };
  const nextRound = (): void => {
    for (let element = elements.next(); !element.done; element = elements.next()) {
      const leave = levels.enterRound(new SymbolScope(element.value, scope));
      stream.spend(body.length + 1, token);
      if (filters.every(passes)) {
        stream.push(body, { onExit: leave, nextRound });
        return;
      }
      leave();
    }
  };
  nextRound();
}

export function leaveLoop({ stream }: Expander, token: Token): void {
  if (!stream.leaveLoop()) fail('syntax', 'This #BREAK is not inside a #LOOP or #FOR.', spanOf(token));
}

function readBody(expander: Expander, opener: Token): Token[] {
  const [body, extra] = readBranches(expander, opener);
  return extra ? stray(extra.opener) : (body?.tokens ?? []);
}

/** Takes the text up to the #END of a block directive, split at its own #ELSEIF and #ELSE. */
function readBranches({ stream }: Expander, opener: Token): Branch[] {
  let current: Branch = { opener, tokens: [] };
  const branches = [current];
  for (let depth = 0; ;) {
    const token =
      stream.nextInFrame() ??
      fail('syntax', `This ${opener.key} has no #END.`, spanOf(opener), { number: C.missingEnd });
    if (token.kind !== 'directive') {
      current.tokens.push(opensMacro(token) ? readMacro(token, stream) : token);
    } else if (depth === 0 && BRANCHES.has(token.key)) {
      if (current.opener.key === '#ELSE')
        fail('syntax', `${token.key} cannot follow #ELSE.`, spanOf(token), {
          number: token.key === '#ELSE' ? C.strayElse : C.strayElseIf,
        });
      branches.push((current = { opener: token, tokens: [] }));
    } else {
      if (token.key === '#END' && depth-- === 0) return branches;
      if (BLOCKS.has(token.key) && ++depth >= LIMITS.directiveDepth.most) {
        fail('expansion-limit', `Directives can nest only ${LIMITS.directiveDepth.most} deep.`, spanOf(token));
      }
      current.tokens.push(token);
    }
  }
}
