import type { Term } from './term.js';

export const operatorWords: readonly Term[] = [
  {
    name: 'AND',
    kind: 'operator',
    signatures: ['condition AND condition'],
    help: 'Holds if both conditions do. It binds tighter than OR.',
    example: `age := 34;
age >= 18 AND age < 65;`,
  },
  {
    name: 'OR',
    kind: 'operator',
    signatures: ['condition OR condition'],
    help: 'Holds if either condition does. In a pattern, it divides alternatives, as | does.',
    example: `day := 'Sun';
day = 'Sat' OR day = 'Sun';`,
  },
  {
    name: 'NOT',
    kind: 'operator',
    signatures: ['NOT condition'],
    help: 'Holds if the condition does not. It is also written ~.',
    example: 'NOT 3 > 4;',
  },
  {
    name: 'IN',
    also: ['NOT IN'],
    kind: 'operator',
    signatures: ['value [NOT] IN set', 'key [NOT] IN dictionary'],
    help: 'Whether a value is a member of a set, or a key of a dictionary.',
    example: `'Sun' IN ['Sat', 'Sun'];
5 NOT IN [2, 4, 6];`,
  },
  {
    name: 'BETWEEN',
    also: ['NOT BETWEEN'],
    kind: 'operator',
    signatures: ['value [NOT] BETWEEN low AND high'],
    help: 'Whether a value lies in a range, with both its ends included.',
    example: `10 BETWEEN 1 AND 10;
'x' NOT BETWEEN 'a' AND 'f';`,
  },
  {
    name: 'DIV',
    kind: 'operator',
    signatures: ['integer DIV integer'],
    help:
      'Divides and drops the fraction, where / would give a REAL. The remainder is %. Division by zero gives 0, ' +
      'unless the option divideByZero says otherwise.',
    example: '7 DIV 2;',
  },
  {
    name: 'BNOT',
    kind: 'operator',
    signatures: ['BNOT integer'],
    help: 'Inverts each bit of an integer. The other operators on bits are &, |, ^, << and >>.',
    example: 'BNOT 5 & 15;',
  },
];
