/** Versions such as `3.2.0b`, and what `DependsOn` asks of them. */

/** An entry of `DependsOn`, such as `ML_Core 3.2.0 2.1-2.4`. */
export interface Requirement {
  readonly text: string;
  readonly name: string;
  /** Each is a least version, or a least and a greatest with a dash between. Any one will do. */
  readonly ranges: readonly string[];
}

const partOrder = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

export function parseRequirement(text: string): Requirement {
  const [name = '', ...ranges] = text.trim().split(/\s+/);
  return { text: text.trim(), name, ranges };
}

export function satisfies(version: string, { ranges }: Requirement): boolean {
  const isWithin = (range: string): boolean => {
    const [least = '', greatest] = range.split('-');
    return compareToBound(version, least) >= 0 && (!greatest || compareToBound(version, greatest) <= 0);
  };
  return ranges.length === 0 || ranges.some(isWithin);
}

/** Only the parts that the bound has are compared, so 1.5.2 is neither above nor below 1.5. */
export function compareToBound(version: string, bound: string): number {
  const parts = version.split('.');
  const orders = bound.split('.').map((part, index) => partOrder.compare(parts[index] ?? '', part));
  return orders.find((order) => order !== 0) ?? 0;
}
