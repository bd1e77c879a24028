import { fail } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { spanOf, type Token } from '../syntax/token.js';
import { conditional, forEach, leaveLoop, loop, stray } from './directives/control.js';
import { exportStructure, loadXml } from './directives/documents.js';
import { apply, getDataType, ifDefined, inModule, isDefined, isValid } from './directives/inspection.js';
import { currentLine, debug, message, setLine } from './directives/messages.js';
import { assign, declare, substitute, uniqueName } from './directives/symbols.js';
import { demangle, expand, mangle, text } from './directives/text.js';
import type { Expander } from './expander.js';

/** Reads the rest of a directive, and pushes whatever it yields onto the stream. */
type Directive = (expander: Expander, token: Token) => void;

/** The directives that act on tokens. Those that act on the workunit, such as #OPTION, are built-in actions. */
export const directives: ReadonlyMap<string, Directive> = new Map<string, Directive>([
  ['#IF', conditional],
  ['#ELSEIF', stray],
  ['#ELSIF', stray],
  ['#ELIF', stray],
  ['#ELSE', stray],
  ['#END', stray],
  ['#LOOP', loop],
  ['#FOR', forEach],
  ['#FORALL', forEach],
  ['#BREAK', leaveLoop],
  ['#DECLARE', declare],
  ['#SET', assign],
  ['#APPEND', assign],
  ['#UNIQUENAME', uniqueName],
  ['#EXPAND', expand],
  ['#TEXT', text],
  ['#MANGLE', mangle],
  ['#DEMANGLE', demangle],
  ['#EXPORT', exportStructure],
  ['#EXPORTXML', exportStructure],
  ['#GETDATATYPE', getDataType],
  ['#ISDEFINED', isDefined],
  ['#IFDEFINED', ifDefined],
  ['#ISVALID', isValid],
  ['#INMODULE', inModule],
  ['#APPLY', apply],
  ['#ERROR', message],
  ['#WARNING', message],
  ['#TRACE', message],
  ['#LINE', setLine],
  ['#DEBUG', debug],
]);

/** The plain words that act as they are read. Each returns whether it has taken the word. */
export const words: ReadonlyMap<string, (expander: Expander, token: Token) => boolean> = new Map([
  ['LOADXML', loadXml],
  ['__LINE__', currentLine],
]);

export function directiveFor(token: Token): Directive | undefined {
  return token.kind === 'template' ? substitute : directives.get(token.key);
}

/** Refuses a directive that has been left for the parser, if the checker would not know it either. */
export function requireKnown({ host }: Expander, token: Token): void {
  const known = host.workunitDirectives();
  if (token.key === '#$' || known.includes(token.key)) return;
  const hint = didYouMean(token.key, [...directives.keys(), ...known]);
  fail('unknown-directive', `There is no directive ${token.text}.`, spanOf(token), {
    hint: token.key === '#ENDIF' ? 'An #IF ends with #END.' : hint,
  });
}
