import type { Subject } from './entry.js';

/** Macros and the template language. */
export const MACROS = {
  hashWarning: [1024, 'The program gave this warning itself, with #WARNING.'],
  unresolvedSymbol: [
    1053,
    'A name between percent signs is no template symbol, and no tag of the current XML. Make it with #DECLARE or #UNIQUENAME.',
  ],
  recursiveMacro: [
    2050,
    'A macro is called from its own text, directly or through another macro. No #IF makes that legal. Use #LOOP to repeat text.',
  ],
  missingEndMacro: [2051, 'A MACRO or FUNCTIONMACRO has no ENDMACRO. A plain END does not close one.'],
  typedMacroParameter: [2053, 'The parameters of a macro stand for text, so they take no types.'],
  badMacroDefault: [
    2054,
    "The default of a macro's parameter must be a constant. A string is pasted as code, without its quotes.",
  ],
  notConstant: [
    2071,
    'A value is needed while the program is compiled, but is not known until it runs. Directives such as #IF and #EXPAND cannot use STORED values, the rows of a dataset, or the parameters of a FUNCTION.',
  ],
  symbolExpected: [2077, 'A directive needs the bare name of a template symbol, with no quotes or percent signs.'],
  tooManyOperands: [2163, 'A directive has more arguments than it takes.'],
  hashError: [
    2187,
    'The program stopped its own compilation with #ERROR. A macro often does so to reject an argument.',
  ],
  symbolDeclaredTwice: [
    2202,
    '#DECLARE names a symbol that its scope already has. A macro shares the symbols of a caller that has any, so this often comes from its second call.',
  ],
  unknownSymbol: [2203, 'A template symbol is set or used before #DECLARE has made it.'],
  missingEnd: [2204, 'An #IF, #LOOP or #FOR has no #END.'],
  strayElse: [2205, 'An #ELSE belongs to no #IF, or its #IF already has one.'],
  strayEnd: [2206, 'An #END closes no #IF, #LOOP or #FOR.'],
  badXml: [2207, 'LOADXML was given text that is not XML. It takes the document itself, and not the name of a file.'],
  loopWithoutBreak: [2209, 'A #LOOP has no #BREAK, so it could never end.'],
  endlessLoop: [
    2210,
    'A #LOOP has run too many rounds. Each round must #SET the symbol that the #IF around its #BREAK tests.',
  ],
  unknownDirective: [2211, 'No directive has this name. #IF is continued by #ELSEIF and #ELSE, and closed by #END.'],
  strayElseIf: [2214, 'An #ELSEIF belongs to no #IF, or follows the #ELSE.'],
} satisfies Subject;
