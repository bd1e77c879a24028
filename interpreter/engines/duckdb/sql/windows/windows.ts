import { condensed } from '../order/packing.js';
import { isPartitioned, partitionOf, windowOf } from '../partitions.js';
import { bounded, from, orderBy, orderOf, type Relation } from '../relation.js';
import { FUNCTIONS, type Column } from './columns.js';
import { canStream, streamed } from './streaming.js';

/**
 * Window functions over the partitions of a relation, as further columns of it. One may use another, which SQL allows
 * only in a query around it. Each such layer may cost a sort, so they are as few as can be, and what is unused is left out.
 */
export class Windows {
  private readonly columns: Column[] = [];

  constructor(private readonly input: Relation) {}

  /** The SQL of a column. */
  add(kind: Column['kind'], operand = '', keys: readonly string[] = []): string {
    let column = this.columns.find(
      (each) => each.kind === kind && each.operand === operand && each.keys.join() === keys.join(),
    );
    if (!column) {
      const depth = 1 + Math.max(0, ...this.usedBy([operand, ...keys]).map((used) => used.depth));
      this.columns.push((column = { name: `w${this.columns.length}`, kind, operand, keys, depth }));
    }
    return `s.${column.name}`;
  }

  /** The input, with its columns under the same names, and with those that some SQL uses. */
  relation(uses: readonly string[]): Relation {
    const { input } = this;
    const needed = new Set(this.usedBy(uses));
    for (const { operand, keys } of needed) for (const used of this.usedBy([operand, ...keys])) needed.add(used);
    const doAllStream = [...needed].every(({ kind, keys }) => canStream(kind, isPartitioned(input) || keys.length > 0));
    const streams = ({ kind }: Column): boolean => doAllStream || kind === 'realSum';
    let rows = input;
    for (let depth = 1; ; depth++) {
      const layer = [...needed].filter((column) => column.depth === depth);
      if (layer.length === 0) return rows;
      rows = withStreams(
        withWindows(
          rows,
          layer.filter((column) => !streams(column)),
        ),
        layer.filter(streams),
      );
    }
  }

  private usedBy(uses: readonly string[]): Column[] {
    return uses.flatMap((sql) =>
      [...sql.matchAll(/\bs\.w(\d+)/g)].flatMap(([, index]) => this.columns[Number(index)] ?? []),
    );
  }
}

function withWindows(rows: Relation, columns: readonly Column[]): Relation {
  if (columns.length === 0) return rows;
  const written = columns.map(
    ({ name, kind, operand, keys }) => `${FUNCTIONS[kind](operand, windowOf(rows, keys))} AS ${name}`,
  );
  return widened(rows, `SELECT s.*, ${written.join(', ')} ${from(rows)}`, false);
}

function withStreams(rows: Relation, columns: readonly Column[]): Relation {
  if (columns.length === 0) return rows;
  const partition = partitionOf(rows).map(({ sql }) => sql);
  const divided = columns.map((column) => ({ ...column, keys: [...partition, ...column.keys] }));
  const sorted = rows.isInOrder ? rows.sql : `SELECT * ${from(rows)} ${orderBy(condensed(orderOf(rows)))}`;
  return widened(rows, streamed(sorted, divided), true);
}

function widened({ row, order, count }: Relation, sql: string, isInOrder: boolean): Relation {
  return { sql: bounded(sql), row, order, isInOrder, count };
}
