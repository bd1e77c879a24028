import { perGroup } from '../../../compiler/check/binding/groups.js';
import type { Builtin } from '../../../compiler/check/core/builtin.js';
import { fold, isConstant } from '../../../compiler/check/core/constant.js';
import { checkInteger } from '../../../compiler/check/core/expect.js';
import type { Fault } from '../../../compiler/check/core/late-refusals.js';
import { checkDuplicateTest } from '../../../compiler/check/datasets/duplicates.js';
import { checkKeys, keysOperand } from '../../../compiler/check/datasets/keys.js';
import type { Name } from '../../../compiler/syntax/tree.js';
import { integerConstant } from '../../../ir/build.js';
import * as op from '../../../ir/operators/index.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { PAIRS } from '../samples.js';

const CONDITION_WITH_HASH: Fault = {
  number: C.hashDedupCondition,
  reason: 'DEDUP with HASH can test only whether keys are equal.',
  hint: 'Write ALL instead of HASH.',
};

export const dedup: Builtin = {
  name: 'DEDUP',
  signatures: [
    'DEDUP(dataset [, key | condition, ...] [, KEEP n] [, LEFT | RIGHT] [, BEST([-]key, ...)])',
    'DEDUP(dataset [, key | condition, ...], ALL | HASH [, BEST([-]key, ...)])',
  ],
  help: 'Removes each row that duplicates the one before it or, with ALL, any other. With no keys, all fields count.',
  example: `${PAIRS}DEDUP(ds, k);`,
  check(args) {
    const { scope, span } = args;
    const input = args.dataset();
    const flags = args.flags('ALL', 'HASH', 'LEFT', 'RIGHT');
    const options = args.options('KEEP', 'BEST');
    const wholeRecord: Name = { kind: 'name', text: 'RECORD', key: 'RECORD', span };
    const test = checkDuplicateTest(args.remaining > 0 ? args.rest() : [wholeRecord], input, scope);
    const [count, ranking] = [options.value('KEEP'), options.arguments('BEST')];
    const keep = count ? fold(checkInteger(count, scope)) : integerConstant(1);
    const rival = flags.find('ALL') ?? flags.find('HASH') ?? flags.find('RIGHT') ?? options.find('BEST');
    if (rival && keep !== integerConstant(1))
      args.reject(
        'DEDUP can KEEP only one row with ALL, HASH, RIGHT or BEST.',
        count?.span,
        ranking ? C.dedupBestWithKeep : C.dedupOptionsClash,
      );
    if (flags.has('HASH') && flags.has('RIGHT'))
      args.refuse(
        C.dedupOptionsClash,
        'DEDUP with HASH keeps the first row, so it takes no RIGHT.',
        'SORT the rows, and leave out HASH.',
      );

    const keys = keysOperand(test.keys, test.active);
    const best = ranking && keysOperand(checkKeys(ranking, test.active), test.active);
    const rules = { keys, condition: test.condition, keepsLast: flags.has('RIGHT'), best };
    if (!flags.has('ALL') && !flags.has('HASH'))
      return perGroup(input, scope, (rows) => op.dedup.make(rows.type, { input: rows, rules, keep }));
    const fault = flags.has('HASH') && test.condition && !isConstant(input) ? CONDITION_WITH_HASH : undefined;
    const survivors = perGroup(input, scope, (rows) =>
      args.refuseIfUsed(op.dedupAll.make(rows.type, { input: rows, rules }), fault),
    );
    // hthor finds the duplicates of an ungrouped dataset by sorting it, unless it is told to use a hash table.
    const isSorted = !input.type.grouped && test.keys.length > 0 && (!flags.has('HASH') || ranking);
    return isSorted ? op.sort.make(input.type, { input: survivors, keys }) : survivors;
  },
};
