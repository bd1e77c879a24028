import type { Aggregate, AggregateKind } from '../../../../ir/operators/grouping.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import { REAL, type NumericType } from '../../../../language/types/type.js';
import { arithmetic } from '../../../../language/values/arithmetic.js';
import { comparator } from '../../../../language/values/compare.js';
import { defaultValue } from '../../../../language/values/defaults.js';
import type { Row, Value } from '../../../../language/values/value.js';

/** The totals of one aggregate for all the groups, which are numbered from 0. They are plain arrays, not an object each. */
export interface Accumulator {
  /** Makes room for the next group. */
  open(): void;
  add(row: Row, group: number): void;
  result(group: number): Value;
}

export function accumulatorOf(aggregate: Aggregate): Accumulator {
  const { filter } = aggregate;
  return filter ? new Filtered(unfiltered(aggregate), filter) : unfiltered(aggregate);
}

/** An accumulator that has just group 0. */
export function soleAccumulatorOf(aggregate: Aggregate): Accumulator {
  const accumulator = accumulatorOf(aggregate);
  accumulator.open();
  return accumulator;
}

function unfiltered({ kind, type, value, second }: Aggregate): Accumulator {
  switch (kind) {
    case 'COUNT':
    case 'EXISTS':
      return new Count(kind);
    case 'SUM':
      if (type === REAL) return new RealSum(present(value));
      return new Reduction(present(value), arithmetic('+', type as NumericType, 'zero'), defaultValue(type));
    case 'MIN':
    case 'MAX': {
      const [compare, sign] = [comparator(type), kind === 'MIN' ? -1 : 1];
      const better = (best: Value, next: Value): Value => (sign * compare(next, best) > 0 ? next : best);
      return new Reduction(present(value), better, defaultValue(type));
    }
    default:
      return new Moments(kind, present(value), second ?? present(value));
  }
}

class Filtered implements Accumulator {
  constructor(
    private readonly inner: Accumulator,
    private readonly filter: (row: Row) => boolean,
  ) {}

  open(): void {
    this.inner.open();
  }

  add(row: Row, group: number): void {
    if (this.filter(row)) this.inner.add(row, group);
  }

  result(group: number): Value {
    return this.inner.result(group);
  }
}

class Count implements Accumulator {
  private readonly counts: number[] = [];

  constructor(private readonly kind: 'COUNT' | 'EXISTS') {}

  open(): void {
    this.counts.push(0);
  }

  add(_: Row, group: number): void {
    (this.counts[group] as number)++;
  }

  result(group: number): Value {
    const count = this.counts[group] as number;
    return this.kind === 'COUNT' ? count : count > 0;
  }
}

/** An array of nothing but doubles holds them unboxed, so this makes no garbage. */
class RealSum implements Accumulator {
  private readonly totals: number[] = [];
  private readonly hasRows: boolean[] = [];

  constructor(private readonly value: (row: Row) => Value) {}

  open(): void {
    // To add to a negative zero changes nothing, not even the sign of another zero.
    this.totals.push(-0);
    this.hasRows.push(false);
  }

  add(row: Row, group: number): void {
    (this.totals[group] as number) += this.value(row) as number;
    this.hasRows[group] = true;
  }

  result(group: number): Value {
    return this.hasRows[group] ? (this.totals[group] as number) : 0;
  }
}

class Reduction implements Accumulator {
  private readonly totals: (Value | undefined)[] = [];

  constructor(
    private readonly value: (row: Row) => Value,
    private readonly combine: (total: Value, next: Value) => Value,
    private readonly whenEmpty: Value,
  ) {}

  open(): void {
    this.totals.push(undefined);
  }

  add(row: Row, group: number): void {
    const next = this.value(row);
    const total = this.totals[group];
    this.totals[group] = total === undefined ? next : this.combine(total, next);
  }

  result(group: number): Value {
    return this.totals[group] ?? this.whenEmpty;
  }
}

/** The statistics of a whole population, from plain sums as on the platform, so that rounding agrees with it. */
class Moments implements Accumulator {
  private readonly groups: { count: number; x: number; y: number; xx: number; xy: number; yy: number }[] = [];

  constructor(
    private readonly kind: AggregateKind,
    private readonly first: (row: Row) => Value,
    private readonly second: (row: Row) => Value,
  ) {}

  open(): void {
    this.groups.push({ count: 0, x: 0, y: 0, xx: 0, xy: 0, yy: 0 });
  }

  add(row: Row, group: number): void {
    const x = this.first(row) as number;
    const y = this.first === this.second ? x : (this.second(row) as number);
    const sums = present(this.groups[group]);
    sums.count++;
    sums.x += x;
    sums.y += y;
    sums.xx += x * x;
    sums.xy += x * y;
    sums.yy += y * y;
  }

  result(group: number): Value {
    const { count, x, y, xx, xy, yy } = present(this.groups[group]);
    if (count === 0) return 0;
    if (this.kind === 'AVE') return x / count;
    if (this.kind !== 'CORRELATION') return (xy - (x * y) / count) / count;
    const spread = Math.sqrt((count * xx - x * x) * (count * yy - y * y));
    return spread === 0 ? 0 : (count * xy - x * y) / spread;
  }
}
