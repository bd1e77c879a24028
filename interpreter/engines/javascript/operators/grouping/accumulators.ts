import type { Aggregate, AggregateKind } from '../../../../ir/operators/grouping.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { NumericType } from '../../../../language/types/type.js';
import { arithmetic } from '../../../../language/values/arithmetic.js';
import { comparator } from '../../../../language/values/compare.js';
import { defaultValue } from '../../../../language/values/defaults.js';
import type { Row, Value } from '../../../../language/values/value.js';

export interface Accumulator {
  add(row: Row): void;
  result(): Value;
}

/** Makes a fresh accumulator for each group. */
export function accumulatorFactory(aggregate: Aggregate): () => Accumulator {
  const { filter } = aggregate;
  const make = unfiltered(aggregate);
  return filter ? () => new Filtered(make(), filter) : make;
}

function unfiltered({ kind, type, value, second }: Aggregate): () => Accumulator {
  switch (kind) {
    case 'COUNT':
    case 'EXISTS':
      return () => new Count(kind);
    case 'SUM': {
      const add = arithmetic('+', type as NumericType, 'zero');
      return () => new Reduction(present(value), add, defaultValue(type));
    }
    case 'MIN':
    case 'MAX': {
      const [compare, sign] = [comparator(type), kind === 'MIN' ? -1 : 1];
      const better = (best: Value, next: Value): Value => (sign * compare(next, best) > 0 ? next : best);
      return () => new Reduction(present(value), better, defaultValue(type));
    }
    default:
      return () => new Moments(kind, present(value), second ?? present(value));
  }
}

class Filtered implements Accumulator {
  constructor(
    private readonly inner: Accumulator,
    private readonly filter: (row: Row) => boolean,
  ) {}

  add(row: Row): void {
    if (this.filter(row)) this.inner.add(row);
  }

  result(): Value {
    return this.inner.result();
  }
}

class Count implements Accumulator {
  private count = 0;

  constructor(private readonly kind: 'COUNT' | 'EXISTS') {}

  add(): void {
    this.count++;
  }

  result(): Value {
    return this.kind === 'COUNT' ? this.count : this.count > 0;
  }
}

class Reduction implements Accumulator {
  private total: Value | undefined;

  constructor(
    private readonly value: (row: Row) => Value,
    private readonly combine: (total: Value, next: Value) => Value,
    private readonly whenEmpty: Value,
  ) {}

  add(row: Row): void {
    const next = this.value(row);
    this.total = this.total === undefined ? next : this.combine(this.total, next);
  }

  result(): Value {
    return this.total ?? this.whenEmpty;
  }
}

/** The statistics of a whole population, from plain sums as on the platform, so that rounding agrees with it. */
class Moments implements Accumulator {
  private count = 0;
  private x = 0;
  private y = 0;
  private xx = 0;
  private xy = 0;
  private yy = 0;

  constructor(
    private readonly kind: AggregateKind,
    private readonly first: (row: Row) => Value,
    private readonly second: (row: Row) => Value,
  ) {}

  add(row: Row): void {
    const x = this.first(row) as number;
    const y = this.first === this.second ? x : (this.second(row) as number);
    this.count++;
    this.x += x;
    this.y += y;
    this.xx += x * x;
    this.xy += x * y;
    this.yy += y * y;
  }

  result(): Value {
    const { count, x, y, xx, xy, yy } = this;
    if (count === 0) return 0;
    if (this.kind === 'AVE') return x / count;
    if (this.kind !== 'CORRELATION') return (xy - (x * y) / count) / count;
    const spread = Math.sqrt((count * xx - x * x) * (count * yy - y * y));
    return spread === 0 ? 0 : (count * xy - x * y) / spread;
  }
}
