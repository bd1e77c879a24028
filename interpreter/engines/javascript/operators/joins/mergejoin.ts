import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import type { SetJoin } from '../../../../ir/operators/joins.js';
import type { Rows } from '../../../../ir/operators/meanings.js';
import { present } from '../../../../language/diagnostics/diagnostic.js';
import type { Row } from '../../../../language/values/value.js';
import { hashKey, orderBy, rowsByKey } from '../keys.js';
import { sortRows } from '../order/sort.js';

/** The rows of one key, for each member that takes part. */
type Members = readonly (readonly Row[])[];

/** A row, and the position of its member among the parts. */
interface Placed {
  readonly row: Row;
  readonly part: number;
}

export function* mergeJoin({ inputs, join }: Parts<typeof op.mergeJoin>): Rows {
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
}

export function* joinOfSet({ inputs, join, transform }: Parts<typeof op.joinOfSet>): Rows {
  for (const parts of partsByKey(inputs, join)) {
    for (const rows of choices(parts, join)) {
      const result = transform(present(rows[0]), rows, present(rows[1] ?? rows[0]));
      if (result) yield result;
    }
  }
}

/** For each key in order, the members that the kind of join admits. A left join that misses one has only the first. */
function* partsByKey(inputs: Members, { kind, least, most, keys, condition, overall }: SetJoin): Iterable<Members> {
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
function* choices(parts: Members, join: SetJoin): Iterable<readonly Row[]> {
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

function* chains(options: Members, join: SetJoin, chosen: readonly Row[]): Iterable<readonly Row[]> {
  const [previous, next] = [chosen.at(-1), options[chosen.length]];
  if (!next && (join.overall?.(chosen) ?? true)) yield chosen;
  for (const row of next ?? []) {
    if (!previous || (join.condition?.(previous, row) ?? true)) yield* chains(options, join, [...chosen, row]);
  }
}
