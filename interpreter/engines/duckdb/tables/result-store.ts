/**
 * A result that stays in DuckDB. To sort or filter it finds only the places of its rows, which reads few columns and
 * moves none, and each page is then fetched by its places.
 */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import type { RecordType } from '../../../language/types/type.js';
import type { Row, Value } from '../../../language/values/value.js';
import { DatabaseError, type Watcher } from '../../../storage/database/database.js';
import { evaluate } from '../../javascript/emit/evaluate.js';
import type { Inputs } from '../../javascript/operators/files/workunit-files.js';
import { arrangedRows } from '../../results/arrange.js';
import { roomFor } from '../../results/holdings.js';
import { NEAR_ROWS, type Arranged, type Arrangement, type Holding, type RowStore } from '../../results/row-store.js';
import type { Run } from '../../run.js';
import { counter } from '../sql/integers.js';
import { ungrouped } from '../sql/partitions.js';
import { between, from, inOrder, numbered, orderBy, orderOf, select, type Relation } from '../sql/relation.js';
import type { Host } from '../sql/scope.js';
import { fieldOf, isFlat, isNested, isTerm, refuse, termOf, termsOf, Untranslatable, type Shape } from '../sql/term.js';
import { operate, translate } from '../sql/translate.js';
import { databaseHost } from './host.js';
import { placed } from './nested-rows.js';
import { numbersFrom, placesIn } from './places.js';
import { firstRows, rowBatches, storedRelation } from './queries.js';

/** About what a value takes in a table. */
const VALUE_BYTES = 12;

const COSTLY_CALL = /\b(?!(?:isnan|rtrim|coalesce|DECIMAL)\()\w+\(/;

const unwatched: Watcher = () => undefined;

/** `inputs` are the files that the relation came from. */
export function holdRelation(relation: Relation, record: RecordType, inputs: Inputs, { cache }: Run): Holding {
  const sql = queriesOf(relation).join(' ');
  // Only a scan of a file has a comment, which holds its version. What was loaded into a table outlasts its file.
  const scansFiles = sql.includes('/* ');
  return {
    bytes: sql.length,
    needs: cache.named(new Set(sql.match(/\w+/g))),
    inputs: scansFiles ? inputs : undefined,
    open: ({ run }) => new ResultStore(relation, record, run),
  };
}

function queriesOf({ sql, row }: Relation): string[] {
  const within = (shape: Shape): string[] =>
    isTerm(shape) ? [] : isNested(shape) ? queriesOf(shape.rows) : shape.flatMap(within);
  return [sql, ...within(row)];
}

class ResultStore implements RowStore {
  constructor(
    private readonly relation: Relation,
    private readonly record: RecordType,
    private readonly run: Run,
  ) {}

  range(skipped: number, count: number): readonly Row[] {
    const { relation, record, run } = this;
    if (skipped + count <= NEAR_ROWS)
      return firstRows(run, relation, record, NEAR_ROWS, unwatched).slice(skipped, skipped + count);
    const table = this.table();
    if (!table.isInOrder) {
      const asItIs = { key: `${table.sql} ${orderBy(orderOf(table))}`, filter: undefined, sort: undefined };
      return arrangedRows(this, asItIs, skipped, skipped + count, run).rows;
    }
    // With no count to go by, the range always becomes a LIMIT, which DuckDB reaches without reading what comes before.
    const rows = between({ ...table, count: undefined }, skipped + 1, skipped + count);
    return [...rowBatches(run, rows, record, unwatched)].flat();
  }

  at(places: Float64Array): readonly Row[] {
    const table = this.table();
    // One text is parsed far more quickly than thousands of numbers are.
    const list = `SELECT unnest(string_split('${places.join()}', ','))::BIGINT`;
    const wanted = `${from(table)} WHERE ${placeIn(table)} IN (${list})`;
    const rows = new Map<number, Row>();
    this.read(select(table.row, table.order, wanted, false), (row, place) => rows.set(place, row));
    return Array.from(places, (place) => present(rows.get(place)));
  }

  forEach(visit: (row: Row, place: number) => void): void {
    this.read(this.table(), visit);
  }

  groupStarts(): readonly number[] | undefined {
    const keys = this.relation.order?.filter(({ divides }) => divides) ?? [];
    if (keys.length === 0) return undefined;
    const sizes = `SELECT count(*)::DOUBLE ${from(this.whole())} GROUP BY ${keys.map(({ sql }) => sql).join(', ')} ${orderBy(keys)}`;
    return this.run.remember(`group starts ${sizes}`, () => {
      let end = 0;
      const starts = Array.from(numbersFrom(sizes), (size) => (end += size) - size);
      return { value: starts, bytes: 8 * starts.length };
    });
  }

  /** JavaScript takes over if SQL has no exact form for the arrangement, or gives up on some value. */
  arrange({ filter, sort }: Arrangement, skipped: number, end: number): Arranged | undefined {
    const [table, host] = [this.table(), this.host()];
    const { length } = this.record.fields;
    const arrange = (): Arranged => {
      // The place rides along as one more field, which the filter and the keys never read.
      const all = { ...table, row: [...(table.row as readonly Shape[]), counter(placeIn(table))] };
      const kept = filter ? translate(filter, [all], host) : all;
      const sorted = sort ? translate(sort, [kept], host) : kept;
      return placesIn(sorted, termOf(fieldOf(sorted.row, length)).sql, [skipped, end], this.run, unwatched);
    };
    return unlessThrown(() => unlessThrown(arrange, Untranslatable), DatabaseError);
  }

  private read(relation: Relation, visit: (row: Row, place: number) => void): void {
    const beside = { ...relation, row: [counter(placeIn(relation)), relation.row] };
    for (const batch of rowBatches(this.run, beside, placed(this.record), unwatched))
      for (const [place, row] of batch) visit(row as Row, place as number);
  }

  /** The rows, with their place among their keys. They are stored on first use, if that pays and they are not too many. */
  private table(): Relation {
    const rows = this.relation.order ? ungrouped(this.whole()) : this.whole();
    const { count = 0 } = rows;
    if (isFlat(this.record) && isQuickToRead(rows)) return rows;
    if (count * termsOf(rows.row).length * VALUE_BYTES > roomFor(this.run)) return { ...numbered(rows), count };
    return this.stored(select(this.withStoredChildren(rows.row), undefined, inOrder(rows), true));
  }

  /** See `Relation.isLimited`. */
  private whole(): Relation {
    return this.relation.isLimited ? this.stored(this.relation) : this.relation;
  }

  /** Each page would otherwise compute the children of all the rows again. */
  private withStoredChildren(shape: Shape): Shape {
    if (isTerm(shape)) return shape;
    if (!isNested(shape)) return shape.map((each) => this.withStoredChildren(each));
    const rows = { ...shape.rows, row: this.withStoredChildren(shape.rows.row) };
    return { ...shape, rows: rows.isStored ? rows : this.stored(rows) };
  }

  private stored(relation: Relation): Relation {
    return storedRelation(this.run, relation, unwatched);
  }

  private host(): Host {
    const { run } = this;
    const host: Host = {
      ...databaseHost(run, unwatched),
      relationOf: () => refuse('another dataset'),
      isLarge: () => false,
      operate: (node, inputOf) => operate(node, inputOf, host),
      leaders: (relation) => relation,
      valueOf: (node) => evaluate(node, run.emitOptions) as Value,
    };
    return host;
  }
}

function placeIn(relation: Relation): string {
  return present(orderOf(relation).find(({ isPosition }) => isPosition)).sql;
}

/** Whether it only filters, sorts or rearranges a table and calls no costly function, so that a copy would gain little. */
function isQuickToRead({ sql, order = [], isStored, isInOrder, isCheap, costlySteps }: Relation): boolean {
  if (!order.some(({ isPosition }) => isPosition) || order.some(({ mayBeNull }) => mayBeNull)) return false;
  return isStored && isInOrder ? true : isCheap === true && !costlySteps && !COSTLY_CALL.test(sql);
}
