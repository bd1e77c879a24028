const SAMPLE_SIZE = 64;

/** Roughly how many bytes of the heap some rows take, judged from a few of them. */
export function sizeOfRows(rows: readonly unknown[]): number {
  const step = Math.ceil(rows.length / SAMPLE_SIZE);
  let total = 16;
  for (let index = 0; index < rows.length; index += step) total += step * (8 + sizeOf(rows[index]));
  return total;
}

export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 16 + value.length;
  if (Array.isArray(value)) return 32 + sizeOfRows(value);
  if (typeof value === 'object' && value !== null) return sizeOfRows(Object.values(value));
  return typeof value === 'number' && (value | 0) === value ? 0 : 16;
}
