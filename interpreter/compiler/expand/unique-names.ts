/**
 * The numbers that #UNIQUENAME has been given in one stretch of text. When a session reads that stretch again, it gets
 * the same names, which later statements may be using, and only the further ones take new numbers.
 */
export class UniqueNumbers {
  private readonly used = new Map<string, number>();

  constructor(private readonly issued = new Map<string, number[]>()) {}

  /** The record for another reading of the same text. */
  again(): UniqueNumbers {
    return new UniqueNumbers(this.issued);
  }

  take(symbol: string, fresh: () => number): number {
    const key = symbol.toUpperCase();
    const numbers = this.issued.get(key) ?? [];
    const index = this.used.get(key) ?? 0;
    this.issued.set(key, numbers);
    this.used.set(key, index + 1);
    return (numbers[index] ??= fresh());
  }
}
