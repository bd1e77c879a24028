import type { Subject } from './entry.js';

/** Parameters and calls. */
export const CALLS = {
  tooManyArguments: [
    2061,
    'A call has more arguments than its function or macro has parameters. In a call of a macro, a comma between braces also ends an argument.',
  ],
  missingArgument: [2062, 'A call leaves out a parameter that has no default.'],
  argumentMismatch: [
    2064,
    'An argument does not have the type of its parameter. A parameter with no type is an INTEGER. For a TRANSFORM, check the order of LEFT and RIGHT.',
  ],
  repeatedParameter: [2067, 'Two parameters of one function have the same name.'],
  unknownParameter: [2331, 'A named argument matches no parameter.'],
  argumentGivenTwice: [2332, 'A parameter is given a value both by position and by name, or twice by name.'],
  positionAfterName: [2333, 'An argument with no name follows a named one.'],
  functionOfFunction: [
    3155,
    'A function gives a function as its result. Call that one, with its arguments in brackets.',
  ],
} satisfies Subject;
