import { soleAccumulatorOf, type Accumulator } from '../../../engines/javascript/operators/grouping/accumulators.js';
import { REAL } from '../../../language/types/type.js';
import { converter } from '../../../language/values/cast.js';
import type { Decimal } from '../../../language/values/decimal.js';
import type { Row, Value } from '../../../language/values/value.js';
import { isDeclaredNumber } from './best-type.js';
import { CORRELATION } from './report.js';
import type { Column } from './tables.js';
import type { RowCollector } from './tally.js';

const toCorrelation = converter(REAL, CORRELATION);

/** The CORRELATION of each two numeric columns of a table. */
export class Correlations implements RowCollector {
  private readonly readers: readonly ((row: Row) => Value)[];
  private readonly pairs: readonly { readonly columns: readonly Column[]; readonly accumulator: Accumulator }[];

  constructor(columns: readonly Column[]) {
    const numeric = columns.filter(({ type }) => isDeclaredNumber(type));
    this.readers = numeric.map(({ type, read }) => {
      const toReal = converter(type, REAL);
      return (row) => toReal(read(row));
    });
    this.pairs = numeric.flatMap((later, y) =>
      numeric.slice(0, y).map((earlier, x) => ({ columns: [earlier, later], accumulator: correlating(x, y) })),
    );
  }

  add(row: Row): void {
    const numbers = this.readers.map((read) => read(row));
    for (const { accumulator } of this.pairs) accumulator.add(numbers, 0);
  }

  /** A row for each other column, from the highest correlation. */
  of(column: Column): Row[] {
    const found = this.pairs.flatMap(({ columns, accumulator }) => {
      const other = columns.includes(column) ? columns.find((each) => each !== column) : undefined;
      return other ? [[other.name, toCorrelation(accumulator.result(0)) as Decimal] as const] : [];
    });
    return found.sort(([, a], [, b]) => b.compare(a));
  }
}

function correlating(x: number, y: number): Accumulator {
  const [value, second] = [x, y].map((index) => (numbers: Row) => numbers[index] as Value);
  return soleAccumulatorOf({ kind: 'CORRELATION', type: REAL, value, second });
}
