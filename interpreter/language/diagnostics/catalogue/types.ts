import type { Subject } from './entry.js';

/** Types, conversions and the operators on single values. */
export const TYPES = {
  expectedReal: [2001, 'A function that takes a real number was given something else. Convert the value with (REAL).'],
  expectedInteger: [
    2002,
    'A count, a position or an operand of %, DIV or a bitwise operator is not a number. Convert it with (INTEGER).',
  ],
  expectedText: [2003, 'A function that takes a string was given something else. Convert the value with (STRING).'],
  cannotSum: [2004, 'SUM was given a value that is not a number. Convert it with (INTEGER) or (REAL).'],
  incompatibleTypes: [
    2007,
    'A value is assigned to, or compared with, a type to which it does not convert by itself. Numbers, BOOLEAN, STRING and DATA need a cast between them, as does UNICODE or UTF8 to STRING. Rows need a PROJECT into the other layout.',
  ],
  typeTakesNoArguments: [
    2008,
    'A type is called as if it were a function. A cast is written (STRING)n, and a size is part of the name, as in STRING20.',
  ],
  differentTypes: [
    2013,
    'Two rows or datasets of different layouts are compared. PROJECT one into the layout of the other.',
  ],
  unknownElementType: [
    2014,
    'An element is taken from an empty set that has no type. Declare it as a SET OF some type.',
  ],
  integerTypeOnly: [2015, 'BIG_ENDIAN or LITTLE_ENDIAN stands before a type that is not an integer. Leave it out.'],
  numericTypeOnly: [2016, 'UNSIGNED or PACKED stands before a type that it does not apply to. Leave it out.'],
  stringTypeOnly: [2017, 'ASCII or EBCDIC stands before a type that is not a STRING. Leave it out.'],
  indexingAll: [
    2018,
    'ALL stands for every value, and has no element at any position. Test for it with set = ALL first.',
  ],
  integerSize: [2040, 'An INTEGER or UNSIGNED has from 1 to 8 bytes. For more digits, use a DECIMAL.'],
  realSize: [2041, 'A REAL has 4 or 8 bytes.'],
  decimalSize: [
    2045,
    'A DECIMAL has at most 32 digits on each side of the point. In DECIMALn_m, n counts all the digits, so m cannot exceed it.',
  ],
  expectedNumber: [2072, 'An operand of arithmetic is not a number. Convert it with a cast.'],
  expectedCondition: [
    2073,
    'A condition is not a BOOLEAN. Numbers and strings are not true or false by themselves, so compare them, as in n <> 0.',
  ],
  differentLocales: [2098, 'Two UNICODE values of different locales are combined. Cast one to the type of the other.'],
  differentCharacterSets: [2145, 'An EBCDIC string is joined to an ASCII one. Cast one to the type of the other.'],
  transferTooLarge: [2146, 'TRANSFER asks for more bytes than the value has. Use a smaller type, or a cast.'],
  noFixedSize: [2160, 'SIZEOF was given a type that has no one size. Add MAX or MIN, or give it a value.'],
  negativeWidth: [2327, 'INTFORMAT or REALFORMAT was given a negative width.'],
  probabilityRange: [2400, 'The probability given to LIKELY must lie between 0 and 1.'],
  fractionalSubscript: [
    1052,
    'A subscript is a real number, so its fraction is dropped. For a range, write two dots, as in s[1..2].',
  ],
  invalidRegex: [
    3166,
    'A constant regular expression cannot be read. Remember that a backslash is doubled in an ECL string.',
  ],
  rankOfComputedSet: [
    4022,
    'RANK and RANKED need a set that is written out in brackets. For any other, SORT a dataset and number its rows with COUNTER.',
  ],
  rankOutOfRange: [4152, 'The position given to RANK or RANKED is not that of an element. Positions count from 1.'],
} satisfies Subject;
