// Functions that the platform's grammar has but its reference does not. Generated ECL and old programs use them.
import { datasetOfRows } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkLayout, checkScalar, checkValue } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { asAction, withEffects } from '../../../compiler/check/workflow/actions.js';
import { cleared, compare } from '../../../ir/build.js';

export const internalBuiltins: readonly Builtin[] = [
  {
    name: 'ISNULL',
    signatures: ['ISNULL(value)'],
    help: 'Whether a value is zero, blank or false.',
    example: "ISNULL('  ');",
    check(args) {
      const value = checkScalar(args.next('a value'), args.scope);
      return compare('=', value, cleared(value.type));
    },
  },
  {
    name: '_EMPTY_',
    signatures: ['_EMPTY_(layout)'],
    help: 'A dataset with no rows.',
    example: 'COUNT(_EMPTY_({INTEGER n}));',
    check: (args) => datasetOfRows(checkLayout(args.next('a layout'), args.scope).type, []),
  },
  {
    name: '__COMMON__',
    signatures: ['__COMMON__(value)'],
    help: 'The value, computed once however often it is used.',
    example: '__COMMON__(6 * 7);',
    check: (args) => checkValue(args.next('a value'), args.scope),
  },
  {
    name: '__COMPOUND__',
    signatures: ['__COMPOUND__(action, value)'],
    help: 'The value, after running the action.',
    example: "__COMPOUND__(OUTPUT('first'), 2);",
    check(args) {
      const syntax = args.next('an action');
      const action = asAction(check(syntax, args.scope), syntax.span);
      return withEffects(checkValue(args.next('a value'), args.scope), [action]);
    },
  },
];
