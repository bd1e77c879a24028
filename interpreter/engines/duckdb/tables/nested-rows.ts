/** Reading rows that hold sets or child datasets. Each of those is a query of its own, whose rows go to their parents. */
import { present } from '../../../language/diagnostics/diagnostic.js';
import { BOOLEAN, INTEGER, isScalar, recordType, type RecordType, type Type } from '../../../language/types/type.js';
import type { Row, Value } from '../../../language/values/value.js';
import { rowsOfBatches } from '../../javascript/operators/streams.js';
import { counter } from '../sql/integers.js';
import { withChildren, withElements } from '../sql/nested/links.js';
import { from, numbered, orderOf, select, type Relation } from '../sql/relation.js';
import { fieldAt, isFlat, refuse, rowOf, truth, type Path, type Shape } from '../sql/term.js';

/** How to get at a relation's rows. */
export interface Reading {
  /** For a record of scalars. */
  readonly flat: (relation: Relation, record: RecordType) => Iterable<readonly Row[]>;
  readonly stored: (relation: Relation) => Relation;
}

/** The rows in batches. */
export function* nestedRows(relation: Relation, record: RecordType, reading: Reading): Iterable<readonly Row[]> {
  if (isFlat(record)) {
    yield* reading.flat(relation, record);
    return;
  }
  const parents = reading.stored(numbered(relation.isLimited ? reading.stored(relation) : relation));
  const beside = (shape: Shape): Relation =>
    select([counter(present(orderOf(parents)[0]).sql), shape], parents.order, from(parents), parents.isInOrder);
  const collections: Collection[] = [];
  const scalars = rowOf(record, (type, path) => {
    const shape = fieldAt(parents.row, path);
    if (isFlat(type)) return shape;
    const members = type.kind === 'set' ? withElements(beside(shape)) : withChildren(beside(shape));
    collections.push(new Collection(path, type, nestedRows(members, placed(memberOf(type)), reading)));
    return truth('false');
  });
  try {
    for (const batch of reading.flat(beside(scalars), placed(withPlaceholders(record))))
      yield batch.map(([place, row]) => {
        for (const collection of collections) collection.fill(row as Value[], place);
        return row as Row;
      });
  } finally {
    for (const collection of collections) collection.close();
  }
}

/** A field of the parents, and the rows `[place of the parent, member]` that go into it. */
class Collection {
  private readonly members: Iterator<Row>;
  private next: IteratorResult<Row> | undefined;

  constructor(
    private readonly path: Path,
    private readonly type: Type,
    batches: Iterable<readonly Row[]>,
  ) {
    this.members = rowsOfBatches(batches[Symbol.iterator]());
  }

  fill(parent: Value[], place: Value | undefined): void {
    const members: Value[] = [];
    for (
      this.next ??= this.members.next();
      !this.next.done && this.next.value[0] === place;
      this.next = this.members.next()
    ) {
      const member = this.next.value[1] as Row;
      members.push(this.type.kind === 'set' ? present(member[0]) : member);
    }
    const owner = this.path.slice(0, -1).reduce((row, index) => row[index] as Value[], parent);
    owner[present(this.path.at(-1))] = members;
  }

  close(): void {
    this.members.return?.();
  }
}

/** The layout of a child row, or of a row that holds an element. */
export function memberOf(type: Type): RecordType {
  if (type.kind === 'dataset' && !type.grouped) return type.record;
  const element = type.kind === 'set' && type.element && isScalar(type.element) ? type.element : undefined;
  return recordType([
    { name: 'element', type: element ?? refuse('a field that holds a dictionary, groups or datasets') },
  ]);
}

/** The layout of a row beside a number. */
export function placed(record: RecordType): RecordType {
  return recordType([
    { name: 'place', type: INTEGER },
    { name: 'row', type: record },
  ]);
}

function withPlaceholders({ fields }: RecordType): RecordType {
  const scalar = (type: Type): Type =>
    type.kind === 'record' ? withPlaceholders(type) : isFlat(type) ? type : BOOLEAN;
  return recordType(fields.map(({ name, type }) => ({ name, type: scalar(type) })));
}
