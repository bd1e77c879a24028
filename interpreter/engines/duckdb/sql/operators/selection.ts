/** The operators that choose rows by their positions or their number. */
import * as op from '../../../../ir/operators/index.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Integer } from '../../../../language/values/value.js';
import { startingCredit } from '../../../javascript/operators/selection/enth.js';
import { add, counter, divide, integerLiteral, multiply } from '../integers.js';
import { numberedInEach } from '../partitions.js';
import { from, orderOf, select, type Relation } from '../relation.js';
import { refuse, type IntegerTerm } from '../term.js';
import { countIn, type Translator } from './translator.js';

const number = (value: number): IntegerTerm => integerLiteral(BigInt(value));

/** The rows whose position in their partition, from 1, passes a test. */
function atPositions(input: Relation, test: (position: IntegerTerm) => string): Relation {
  const rows = numberedInEach(input);
  const position = counter(present(orderOf(rows).at(-1)).sql);
  return select(rows.row, rows.order, `${from(rows)} WHERE ${test(position)}`, rows.isInOrder);
}

export const sample: Translator<typeof op.sample> = {
  partitions: true,
  translate({ parts }, [input], host) {
    const [interval = 0, first] = [countIn(parts.interval, host), Math.max(countIn(parts.first, host) ?? 1, 1)];
    return atPositions(input, ({ sql }) =>
      interval > 0 ? `${sql} >= ${first} AND (${sql} - ${first}) % ${interval} = 0` : `${sql} = ${first}`,
    );
  },
};

/** Mirrors `evenSpread`: a row is chosen if its credit has just passed a multiple of the denominator. */
export const enth: Translator<typeof op.enth> = {
  translate({ parts }, [input], host) {
    const [taken = 0, given = 1] = [countIn(parts.numerator, host), countIn(parts.denominator, host)];
    const total = Math.max(given, 1);
    if (taken < 0 || taken + total >= Number.MAX_SAFE_INTEGER) refuse('this ENTH');
    const which = typeof parts.which === 'object' ? (host.valueOf(parts.which) as Integer) : parts.which;
    const start = number(startingCredit(taken, total, which));
    return atPositions(input, (position) => {
      const credit = add('+', start, multiply(position, number(taken)));
      return `${divide('%', credit, number(total)).sql} < ${taken}`;
    });
  },
};

/** What happens to rows that are over the limit is left to JavaScript. */
export const limitRows: Translator<typeof op.limitRows> = {
  translate({ parts: { isGrouped, limit, counted } }, [input], host) {
    if (isGrouped || counted) refuse('this form of LIMIT');
    const most = countIn(limit.count, host) ?? -1;
    if (most < 0) return input;
    const count = input.count ?? host.counts(['count(*)'], from(input))?.[0];
    return (count ?? 0) > most ? refuse('rows that are over their LIMIT') : { ...input, count };
  },
};
