import { bind } from '../../../compiler/check/binding/current-rows.js';
import { ungrouped } from '../../../compiler/check/binding/groups.js';
import { checkAs, coerceAlike } from '../../../compiler/check/conversions/coerce.js';
import { checkDatasetSet, firstPosition, ROWSET } from '../../../compiler/check/conversions/dataset-sets.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkInteger, checkValue } from '../../../compiler/check/core/expect.js';
import { isWord } from '../../../compiler/syntax/tree.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail } from '../../../language/diagnostics/diagnostic.js';
import { INTEGER, setType } from '../../../language/types/type.js';
import { NUMBERS } from '../samples.js';

const EXAMPLE = `${NUMBERS}GRAPH(ds, 2, ROWSET(LEFT)[0] + ROWSET(LEFT)[COUNTER - 1](n > COUNTER));`;

export const graph: Builtin = {
  name: 'GRAPH',
  signatures: ['GRAPH(dataset, count, body)'],
  help: 'Runs a body a number of times and gives its last result. The body can read every earlier result, in ROWSET(LEFT).',
  example: EXAMPLE,
  check(args) {
    const source = args.dataset();
    if (args.remaining === 0) return source;
    const input = ungrouped(source);
    const count = checkInteger(args.next('a number of rounds'), args.scope);
    const syntax = args.next('a body');
    args.options();
    const binder = bind(args.scope, { [ROWSET]: setType(input.type), COUNTER: INTEGER });
    const body = coerceAlike(
      checkValue(syntax, binder.scope),
      input.type,
      syntax.span,
      args.scope,
      C.resultLayoutDiffers,
    );
    return op.graph.make(input.type, { input, count, body: binder.lambda(body) });
  },
};

export const rowset: Builtin = {
  name: 'ROWSET',
  signatures: [ROWSET],
  help: 'In GRAPH, a set of datasets: the input at position 0, then the result of each round so far.',
  example: EXAMPLE,
  check: (args) =>
    (isWord(args.next('LEFT'), 'LEFT') ? args.scope.rows.bound.get(ROWSET) : undefined) ??
    fail('misplaced', 'ROWSET has no meaning here.', args.span, {
      hint: `It can be used only in GRAPH, as ${ROWSET}.`,
    }),
};

export const range: Builtin = {
  name: 'RANGE',
  signatures: ['RANGE([dataset, ...], [position, ...])'],
  help: 'Some members of a set of datasets, as a set.',
  example: `${NUMBERS}RANGE([ds, ds(n > 1), ds(n > 2)], [1, 3])[2];`,
  check(args) {
    const { set } = checkDatasetSet(args.next('a set of datasets'), args.scope);
    const positions = checkAs(args.next('a set of positions'), setType(INTEGER), args.scope);
    args.options();
    return op.pickDatasets.make(set.type, { set, positions, origin: firstPosition(set) });
  },
};
