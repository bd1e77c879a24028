import { bind } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { coerceAlike } from '../../../compiler/check/conversions/coerce.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkCondition, checkInteger, checkValue } from '../../../compiler/check/core/expect.js';
import { lambda } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { INTEGER, isNumeric } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

export const loop: Builtin = {
  name: 'LOOP',
  signatures: ['LOOP(dataset [, count] [, rowFilter] [, condition], body)'],
  help: 'Feeds the result of a body back to it as ROWS(LEFT): a number of times, while a row passes a filter, or while a condition holds.',
  example: `${NUMBERS}LOOP(ds, LEFT.n < 10, PROJECT(ROWS(LEFT), TRANSFORM({INTEGER n}, SELF.n := LEFT.n * 2)));`,
  check(args) {
    const input = ungrouped(args.dataset());
    args.options();
    const controls = args.rest();
    const bodySyntax = controls.pop();
    const [first] = controls;
    if (!bodySyntax || !first) return args.reject('LOOP needs a count, a filter or a condition, and then a body.');

    const { scope, variables } = bind(args.scope, {
      LEFT: input.type.record,
      'ROWS(LEFT)': input.type,
      COUNTER: INTEGER,
    });
    const { LEFT: row, 'ROWS(LEFT)': rows, COUNTER: counter } = variables;
    const count = isNumeric(checkValue(first, scope).type) ? checkInteger(first, args.scope) : undefined;
    const tests = controls.slice(count ? 1 : 0).map((test) => checkCondition(test, scope));
    if (tests.length > 2) args.reject('LOOP takes at most a filter and a condition.', controls.at(-1)?.span);
    const isFilter = ({ free }: Node): boolean => !free.includes(rows) && (count !== undefined || free.includes(row));
    const [filter, condition] = tests.length === 2 || tests.every(isFilter) ? tests : [undefined, ...tests];
    const body = coerceAlike(checkValue(bodySyntax, scope), input.type, bodySyntax.span, scope, C.resultLayoutDiffers);
    return op.loop.make(input.type, {
      input,
      rounds: {
        count,
        filter: filter && lambda([row, counter], filter),
        condition: condition && lambda([rows, counter], condition),
        body: lambda([rows, counter], body),
        span: args.span,
      },
    });
  },
};
