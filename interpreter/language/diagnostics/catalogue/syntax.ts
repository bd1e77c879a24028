import type { Subject } from './entry.js';

/** Tokens and grammar. */
export const SYNTAX = {
  bracketExpected: [
    2074,
    'A directive, or the name of a macro, is not followed by an opening bracket. A macro is expanded wherever it is named, so no field or parameter can share its name.',
  ],
  closingBracketExpected: [2075, 'A directive lacks its closing bracket.'],
  commaExpected: [
    2076,
    'A directive lacks a comma between its arguments, or #EXPORT was given something that has no layout.',
  ],
  badEscape: [
    2180,
    'A backslash in a string is followed by a character that makes no escape. Double it for a backslash itself, as regular expressions and Windows paths need.',
  ],
  badHexDigit: [2182, "A literal such as x'0AFF' holds something other than hexadecimal digits."],
  neverClosed: [2194, 'A comment, a string in triple quotes or embedded code runs on to the end of the text.'],
  stringNotClosed: [
    2195,
    'A string has no closing quote on its line. Write a backslash before a quote that is inside it.',
  ],
  doubleQuote: [2196, 'Strings are written in single quotes, never in double ones.'],
  unknownType: [
    2324,
    'A statement starts with two names, so the first should be a type, but none is defined by that name. Check its spelling, and the semicolon before it.',
  ],
  syntax: [
    3002,
    'The text does not fit the grammar at this point. Besides a missing bracket or semicolon, the usual causes are a reserved word used as a name, a name that is already in scope being defined again with no type or LOCAL before it, and a dataset where a single value belongs, or the reverse.',
  ],
} satisfies Subject;
