/** The template symbols that #DECLARE and #SET keep. It is immutable, so a session can keep and return to a state. */
export class Symbols {
  static readonly empty = new Symbols(new Map(), 0);

  private constructor(
    private readonly values: ReadonlyMap<string, string>,
    /** How many names #UNIQUENAME has made. */
    readonly uniqueNames: number,
  ) {}

  get(name: string): string | undefined {
    return this.values.get(name.toUpperCase());
  }

  names(): Iterable<string> {
    return this.values.keys();
  }

  with(name: string, value: string): Symbols {
    return new Symbols(new Map(this.values).set(name.toUpperCase(), value), this.uniqueNames);
  }

  countingUniqueName(): Symbols {
    return new Symbols(this.values, this.uniqueNames + 1);
  }
}
