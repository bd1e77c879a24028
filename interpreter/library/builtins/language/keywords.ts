import { skipMark } from '../../../compiler/check/binding/skip.js';
import { coerce } from '../../../compiler/check/conversions/coerce.js';
import { checkType } from '../../../compiler/check/conversions/type-expressions.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { typeEntity } from '../../../compiler/check/core/entity.js';
import { keywordOf } from '../../../compiler/syntax/tree.js';
import { booleanConstant, constant } from '../../../ir/build.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { datasetType, setType } from '../../../language/types/type.js';
import { ALL } from '../../../language/values/value.js';

const PAIR = 'ds := DATASET([{1}, {2}], {INTEGER n});\n';

/** A keyword that an enclosing operator gives its meaning. `where` completes "It can be used only …". */
const MISPLACED: Readonly<Record<string, number>> = {
  LEFT: C.misplacedLeft,
  RIGHT: C.misplacedLeft,
  COUNTER: C.misplacedCounter,
  SELF: C.selfOutOfPlace,
};

export function boundKeyword(name: string, help: string, where: string, example: string): Builtin {
  return {
    name,
    signatures: [name],
    help,
    example,
    check: ({ scope, span }) =>
      scope.rows.bound.get(name) ??
      fail('misplaced', `${name} has no meaning here.`, span, {
        hint: `It can be used only ${where}.`,
        number: MISPLACED[name],
      }),
  };
}

export const keywords: readonly Builtin[] = [
  {
    name: 'TRUE',
    signatures: ['TRUE'],
    help: 'The condition that holds.',
    example: 'TRUE;',
    check: () => booleanConstant(true),
  },
  {
    name: 'FALSE',
    signatures: ['FALSE'],
    help: 'The condition that does not hold.',
    example: 'FALSE;',
    check: () => booleanConstant(false),
  },
  {
    name: 'ALL',
    signatures: ['ALL'],
    help: 'The set that holds every value.',
    example: '42 IN ALL;',
    check: () => constant(ALL, setType(undefined)),
  },
  {
    name: 'ANY',
    signatures: ['ANY'],
    help: 'The type of a parameter that takes whatever it is given.',
    example: "twice(ANY x) := x + x;\ntwice(2);\ntwice('ab');",
    check: () => typeEntity(undefined),
  },
  boundKeyword(
    'LEFT',
    "The current row of an operator's first dataset.",
    'in the arguments of an operator such as PROJECT or JOIN. Pass it to a TRANSFORM as a parameter',
    `${PAIR}PROJECT(ds, TRANSFORM({INTEGER n}, SELF.n := LEFT.n * 10));`,
  ),
  boundKeyword(
    'RIGHT',
    "The current row of an operator's second dataset, or the later of two neighbouring rows.",
    'in the arguments of an operator on pairs of rows, such as JOIN, ITERATE or ROLLUP',
    `${PAIR}ITERATE(ds, TRANSFORM({INTEGER n}, SELF.n := LEFT.n + RIGHT.n));`,
  ),
  ...['RIGHT1', 'RIGHT2'].map((name) =>
    boundKeyword(
      name,
      'One of the two partial results that AGGREGATE merges on a cluster.',
      'in the second TRANSFORM of AGGREGATE',
      `${PAIR}Total := {INTEGER n};\nAGGREGATE(ds, Total, TRANSFORM(Total, SELF.n := RIGHT.n + LEFT.n), TRANSFORM(Total, SELF.n := RIGHT1.n + RIGHT2.n));`,
    ),
  ),
  boundKeyword(
    'COUNTER',
    'The number of the current row or round, from 1.',
    'in the arguments of an operator that counts, such as PROJECT, NORMALIZE or LOOP',
    'DATASET(3, TRANSFORM({INTEGER n}, SELF.n := COUNTER));',
  ),
  boundKeyword(
    'SELF',
    'The row that a TRANSFORM is making.',
    'in a TRANSFORM, or in a RECORD to refer to an earlier field',
    'ROW(TRANSFORM({INTEGER a, INTEGER b}, SELF.a := 2, SELF.b := SELF.a * 3));',
  ),
  {
    name: 'ROWS',
    signatures: ['ROWS(LEFT)', 'ROWS(RIGHT)'],
    help: 'All the rows of the current group or round, as a dataset.',
    example: `${PAIR}LOOP(ds, 2, ROWS(LEFT) + ROWS(LEFT));`,
    check(call) {
      const keyword = `ROWS(${keywordOf(call.next('LEFT or RIGHT')) ?? '…'})`;
      const hint = 'It can be used only in LOOP, or in an operator with the GROUP option.';
      return (
        call.scope.rows.bound.get(keyword) ?? fail('misplaced', `${keyword} has no meaning here.`, call.span, { hint })
      );
    },
  },
  {
    name: 'SKIP',
    signatures: ['SKIP', 'SKIP(layout)', 'SKIP(ROW layout)'],
    help: 'In a TRANSFORM, leaves the current row out of the result.',
    example: `${PAIR}PROJECT(ds, TRANSFORM({INTEGER n}, SELF.n := IF(LEFT.n = 1, SKIP, LEFT.n)));`,
    check(call) {
      const syntax = call.optional();
      const type = syntax && checkType(syntax, call.scope).type;
      if (!type) return skipMark();
      return coerce(
        skipMark(),
        type.kind === 'record' && syntax.kind !== 'modified' ? datasetType(type) : type,
        call.span,
      );
    },
  },
];
