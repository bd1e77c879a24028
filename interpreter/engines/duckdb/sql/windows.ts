import { isPartitioned, leadingKeys, partitionOf, windowOf, withinPartition, withOrder } from './partitions.js';
import { ascending, bounded, from, orderOf, select, type OrderKey, type Relation } from './relation.js';

const FRAMES = {
  none: '',
  soFar: 'ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW',
  later: 'ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING',
} as const;

/** DuckDB computes these as the rows go by, if it is given no keys. */
const STREAMING = /^(row_number|lag|first_value|sum|min|max)\(/;

interface Column {
  readonly call: string;
  readonly frame: keyof typeof FRAMES;
  readonly keys: readonly string[];
  /** How many windows deep it is. */
  readonly depth: number;
}

/**
 * Window functions over the partitions of a relation, as further columns of it. One may use another, which SQL allows
 * only in a query around it. Each such layer costs a sort, so they are as few as can be, and what is unused is left out.
 */
export class Windows {
  private readonly columns: Column[] = [];

  constructor(private readonly input: Relation) {}

  /** The SQL of a column. `keys` divide each partition further. */
  add(call: string, frame: Column['frame'] = 'none', keys: readonly string[] = []): string {
    const isSame = (each: Column): boolean =>
      each.call === call && each.frame === frame && each.keys.join() === keys.join();
    let index = this.columns.findIndex(isSame);
    if (index < 0) {
      const depth = 1 + Math.max(0, ...this.usedBy([call, ...keys]).map((used) => used.depth));
      index = this.columns.push({ call, frame, keys, depth }) - 1;
    }
    return `s.w${index}`;
  }

  /** The input, with its columns under the same names, and with those that some SQL uses. */
  relation(uses: readonly string[]): Relation {
    const { input } = this;
    const needed = new Set(this.usedBy(uses));
    for (const { call, keys } of needed) for (const used of this.usedBy([call, ...keys])) needed.add(used);
    if (needed.size === 0) return input;
    const canStream = ({ call, frame, keys }: Column): boolean =>
      STREAMING.test(call) && frame !== 'later' && keys.length === 0;
    const isInOrder = input.isInOrder && !isPartitioned(input) && [...needed].every(canStream);
    const written = (column: Column): string =>
      `${column.call} OVER (${isInOrder ? '' : windowOf(input, column.keys)} ${FRAMES[column.frame]}) AS w${this.columns.indexOf(column)}`;
    let { sql } = input;
    for (let depth = 1; ; depth++) {
      const layer = [...needed].filter((column) => column.depth === depth);
      if (layer.length === 0) return { sql, row: input.row, order: input.order, isInOrder, count: input.count };
      sql = bounded(`SELECT s.*, ${layer.map(written).join(', ')} ${from({ sql })}`);
    }
  }

  private usedBy(uses: readonly string[]): Column[] {
    return uses.flatMap((sql) =>
      [...sql.matchAll(/\bs\.w(\d+)/g)].flatMap(([, index]) => this.columns[Number(index)] ?? []),
    );
  }
}

/**
 * Groups the runs of neighbouring rows that are alike in `keys`. `follows` may give a further test that a row belongs
 * with the one before it.
 */
export function runsOf(input: Relation, keys: readonly string[], follows?: (windows: Windows) => string): Relation {
  const asGroup = (key: OrderKey): OrderKey => ({ ...key, divides: 'groups' });
  const leading = follows ? undefined : leadingKeys(input, keys);
  if (leading && (leading.length > 0 || isPartitioned(input))) {
    const dividers = partitionOf(input).length + leading.length;
    return withOrder(
      input,
      orderOf(input).map((key, index) => (index < dividers && !key.divides ? asGroup(key) : key)),
    );
  }
  const windows = new Windows(input);
  const same = [...keys.map((key) => `${key} = ${windows.add(`lag(${key})`)}`), ...(follows ? [follows(windows)] : [])];
  const run = leading
    ? '0'
    : `${windows.add(`sum(CASE WHEN ${same.join(' AND ')} THEN 0 ELSE 1 END)`, 'soFar')}::BIGINT`;
  const rows = windows.relation([run]);
  const order = [...partitionOf(input), asGroup(ascending(run)), ...withinPartition(input)];
  return { ...select(input.row, order, from(rows), rows.isInOrder), count: input.count };
}
