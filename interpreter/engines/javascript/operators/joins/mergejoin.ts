import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Integer, Row } from '../../../../language/values/value.js';
import { hashKey, orderBy, rowsByKey, type Key } from '../keys.js';
import { routine } from '../../../../ir/routine.js';
import type { Rows, Transformed } from '../streams.js';
import { sortRows } from '../order/sort.js';

/** How the members of a set of sorted datasets are joined. */
export interface SetJoin {
  readonly kind: 'INNER' | 'LEFT OUTER' | 'LEFT ONLY' | 'MOFN';
  /** For MOFN, how many members must have a key. */
  readonly least?: Integer | undefined;
  readonly most?: Integer | undefined;
  /** The leading keys of `order` that must be equal. */
  readonly keys: readonly Key[];
  readonly order: readonly Key[];
  /** Holds between the rows of each two neighbouring members. */
  readonly condition?: ((left: Row, right: Row) => boolean) | undefined;
  /** Holds for a whole choice of rows. */
  readonly overall?: ((rows: readonly Row[]) => boolean) | undefined;
}

/** The rows of one key, for each member that takes part. */
type Parts = readonly (readonly Row[])[];

/** A row, and the position of its member among the parts. */
interface Placed {
  readonly row: Row;
  readonly part: number;
}

/** The rows that take part in a match, in order. */
export const mergeJoin = routine('mergeJoin', function* (inputs: Parts, join: SetJoin): Rows {
  const isFiltered = join.condition !== undefined || join.overall !== undefined;
  for (const parts of partsByKey(inputs, join)) {
    if (!isFiltered) {
      yield* sortRows(parts.flat(), join.order);
      continue;
    }
    const used = parts.map(() => new Set<Row>());
    for (const rows of choices(parts, join)) rows.forEach((row, part) => present(used[part]).add(row));
    const kept = parts.map((rows, part) => rows.filter((row) => present(used[part]).has(row)));
    yield* sortRows(kept.flat(), join.order);
  }
});

/** A result for each way of choosing one matching row from each member. */
export const joinOfSet = routine(
  'joinOfSet',
  function* (
    inputs: Parts,
    join: SetJoin,
    transform: (first: Row, rows: readonly Row[], second: Row) => Transformed,
  ): Rows {
    for (const parts of partsByKey(inputs, join)) {
      for (const rows of choices(parts, join)) {
        const result = transform(present(rows[0]), rows, present(rows[1] ?? rows[0]));
        if (result) yield result;
      }
    }
  },
);

/** For each key in order, the members that the kind of join admits. A left join that misses one has only the first. */
function* partsByKey(inputs: Parts, { kind, least, most, keys, condition, overall }: SetJoin): Iterable<Parts> {
  const tables = inputs.map((rows) => rowsByKey(rows, keys));
  const keyOf = hashKey(keys);
  const leaders = (kind === 'MOFN' ? tables : tables.slice(0, 1)).flatMap((table) =>
    Array.from(table.values(), (rows) => present(rows[0])),
  );
  for (const key of new Set(sortRows(leaders, keys).map((row) => keyOf(row)))) {
    const parts = tables.map((table) => table.get(key)).filter((rows) => rows !== undefined);
    if (kind === 'MOFN') {
      if (parts.length >= (least ?? 1) && parts.length <= (most ?? Infinity)) yield parts;
    } else if (parts.length < inputs.length) {
      if (kind !== 'INNER') yield parts.slice(0, 1);
    } else if (kind !== 'LEFT ONLY' || (condition ?? overall)) yield parts;
  }
}

/** The matching choices in order of their lowest row. In a left join, a first row that is in none stands alone. */
function* choices(parts: Parts, join: SetJoin): Iterable<readonly Row[]> {
  const order = orderBy(join.order);
  const placed = parts.flatMap((rows, part) => rows.map((row): Placed => ({ row, part })));
  const remaining = parts.map((rows) => [...rows]);
  const isLeftJoin = join.kind === 'LEFT OUTER' || join.kind === 'LEFT ONLY';
  const matched = new Set<Row>();
  for (const { row, part } of placed.sort((a, b) => order(a.row, b.row))) {
    const options = remaining.map((rows, index) => (index === part ? [row] : rows));
    for (const rows of isLeftJoin && parts.length === 1 ? [] : chains(options, join, [])) {
      matched.add(present(rows[0]));
      if (join.kind !== 'LEFT ONLY') yield rows;
    }
    if (isLeftJoin && part === 0 && !matched.has(row)) yield [row];
    present(remaining[part]).shift();
  }
}

function* chains(options: Parts, join: SetJoin, chosen: readonly Row[]): Iterable<readonly Row[]> {
  const [previous, next] = [chosen.at(-1), options[chosen.length]];
  if (!next && (join.overall?.(chosen) ?? true)) yield chosen;
  for (const row of next ?? []) {
    if (!previous || (join.condition?.(previous, row) ?? true)) yield* chains(options, join, [...chosen, row]);
  }
}
