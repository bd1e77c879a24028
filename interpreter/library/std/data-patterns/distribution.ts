import { parseReal } from '../../../language/values/real.js';
import type { Entry } from './tally.js';

/** The statistics of a column's numbers. Each is 0 if there are none. */
export class Distribution {
  private readonly points: readonly { readonly value: number; readonly count: number }[];
  private readonly size: number;

  constructor(entries: readonly Entry[]) {
    this.points = entries
      .map(({ text, count }) => ({ value: parseReal(text), count }))
      .sort((a, b) => a.value - b.value);
    this.size = entries.reduce((total, { count }) => total + count, 0);
  }

  get least(): number {
    return this.at(1);
  }

  get greatest(): number {
    return this.at(this.size);
  }

  get mean(): number {
    return this.averageOf((value) => value);
  }

  /** Of the whole population. */
  get deviation(): number {
    const { mean } = this;
    return Math.sqrt(this.averageOf((value) => (value - mean) ** 2));
  }

  get median(): number {
    return this.middleOf(0, this.size);
  }

  get lowerQuartile(): number {
    return this.middleOf(0, this.half);
  }

  /** The platform starts the upper half after an even number of values, so it is at times one value off the textbook's. */
  get upperQuartile(): number {
    return this.middleOf(this.half + (this.half % 2), this.half);
  }

  private get half(): number {
    return Math.floor(this.size / 2);
  }

  /** The median of the `length` values that follow the first `skipped`. */
  private middleOf(skipped: number, length: number): number {
    const rank = skipped + (length + 1) / 2;
    return length === 0 ? 0 : (this.at(Math.floor(rank)) + this.at(Math.ceil(rank))) / 2;
  }

  /** The value of this rank, from 1. Past the end it is the greatest. */
  private at(rank: number): number {
    let passed = 0;
    return (this.points.find(({ count }) => (passed += count) >= rank) ?? this.points.at(-1))?.value ?? 0;
  }

  private averageOf(term: (value: number) => number): number {
    return this.size && this.points.reduce((sum, { value, count }) => sum + term(value) * count, 0) / this.size;
  }
}
