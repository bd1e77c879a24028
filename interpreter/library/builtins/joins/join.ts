import { bind } from '../../../compiler/check/binding/current-rows.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { checkTransformValue, hasType } from '../../../compiler/check/core/expect.js';
import { check } from '../../../compiler/check/core/recursion.js';
import { takeJoinOptions } from '../../../compiler/check/datasets/join-options.js';
import { MATCHED, matchedFlag, planJoin } from '../../../compiler/check/datasets/join.js';
import { combinedRow } from '../../../compiler/check/records/combined-row.js';
import { toTransform } from '../../../compiler/check/records/transforms.js';
import { booleanConstant } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { attempt } from '../../../language/diagnostics/diagnostic.js';
import { datasetType, INTEGER } from '../../../language/types/type.js';
import { checkPatternMatched } from '../parsing/match.js';
import { PAIRS } from '../samples.js';
import { checkJoinOfSet } from './mergejoin.js';

export const join: Builtin = {
  name: 'JOIN',
  signatures: [
    'JOIN(left, right, condition [, transform] [, LEFT | RIGHT | FULL  OUTER | ONLY] [, [MANY] LOOKUP | ALL | KEYED[(index)]] [, KEEP(n)] [, ATMOST([condition,] n) | LIMIT(n [, SKIP | transform])])',
    'JOIN([dataset, ...], condition, transform, SORTED(key, ...) [, LEFT OUTER | LEFT ONLY | MOFN(min [, max])])',
  ],
  help: 'A row for each pair of LEFT and RIGHT that meets the condition. OUTER adds the rows that match nothing, and ONLY gives just those.',
  example: `${PAIRS}names := DATASET([{'a', 'Ann'}], {STRING1 k, STRING name});\nJOIN(ds, names, LEFT.k = RIGHT.k, LEFT OUTER);`,
  check(args) {
    const first = args.peek();
    if (first && first.kind !== 'omitted' && hasType(check(first, args.scope), 'set')) return checkJoinOfSet(args);
    const [left, right, condition] = [args.dataset(), args.dataset(), args.next('a condition')];
    const options = takeJoinOptions(args, 'INNER');
    const binder = bind(args.scope, { LEFT: left.type.record, RIGHT: right.type.record, COUNTER: INTEGER, ...MATCHED });
    const { givesLoneLeft, givesLoneRight } = options.kind;
    const preference = !givesLoneRight ? 'left' : givesLoneLeft ? 'either' : 'right';
    const syntax = args.optional();
    const transform = syntax
      ? checkTransformValue(syntax, binder.scope)
      : toTransform(combinedRow(binder.variables.LEFT, binder.variables.RIGHT, preference, args.span));
    const result = transform.type.record;
    return planJoin({ args, left, right, condition, options, result }, (rows, table, matching) =>
      op.join.make(datasetType(result), { input: rows, table, matching, transform: binder.lambda(transform) }),
    );
  },
};

export const matched: Builtin = {
  name: 'MATCHED',
  signatures: ['MATCHED(LEFT)', 'MATCHED(RIGHT)', 'MATCHED[(pattern[[n]] [/ pattern[[n]]] ...)]'],
  help: 'In the TRANSFORM of a JOIN, whether that side is a real row. In a PARSE, whether a part of the pattern has matched.',
  example: `${PAIRS}JOIN(ds, ds(n > 2), LEFT.k = RIGHT.k, TRANSFORM({BOOLEAN found}, SELF.found := MATCHED(RIGHT)), LEFT OUTER);`,
  check(args) {
    const syntax = args.optional();
    const rows = syntax && attempt(() => check(syntax, args.scope));
    if (!rows || !(hasType(rows, 'record') || hasType(rows, 'dataset'))) return checkPatternMatched(syntax, args);
    const [side] = rows.free;
    return side ? matchedFlag(side) : booleanConstant(false);
  },
};
