import type { Node } from '../../../ir/node.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { sha256 } from '../../../language/values/digest.js';
import { denseJoin } from './dense-keys.js';
import { firstIn } from './order/packing.js';
import { partitionOf, withOrder } from './partitions.js';
import { from, orderOf, type OrderKey, type Relation } from './relation.js';
import type { Host } from './scope.js';
import { carriedBy, carrierOf, mapTerms, opaque, type Nested, type Shape, type Term } from './term.js';

/** A name that follows from what it names, so that equal SQL always means the same. */
function nameFor(prefix: string, meaning: string): string {
  return prefix + sha256(meaning).slice(0, 16);
}

function identify({ links, rows }: Nested): string {
  return nameFor('j', JSON.stringify([rows.sql, partitionOf(rows).map(({ sql }) => sql), links.map(carrierOf)]));
}

/** The condition on which a row's links find its partition. */
export function linkedBy(links: readonly Term[], keys: readonly OrderKey[]): string {
  const tests = links.map((link, index) => {
    const { sql, mayBeNull } = present(keys[index]);
    return `${carrierOf(link)} ${mayBeNull ? 'IS NOT DISTINCT FROM' : '='} ${sql}`;
  });
  return tests.join(' AND ') || 'true';
}

/**
 * The FROM clause of an operator. It grows as expressions are translated: `COUNT(LEFT.children)` joins each row to a
 * summary of its children, and `SUM(LEFT.children, x)` then adds a column to that.
 */
export class RowSource {
  private readonly summaries = new Map<string, Summary>();

  constructor(
    readonly base: Pick<Relation, 'sql' | 'order' | 'count' | 'isCheap' | 'costlySteps'>,
    private readonly host: Host,
  ) {}

  /** A source with a row for each partition of `rows`, and that partition as a dataset of the row. */
  static ofPartitions(rows: Relation, host: Host): { source: RowSource; partition: Nested } {
    const summary = new Summary(rows, 's', undefined, host);
    const source = new RowSource(summary, host);
    const partition = partitionAt(summary.order, rows);
    source.summaries.set(identify(partition), summary);
    return { source, partition };
  }

  get order(): Relation['order'] {
    return this.base.order;
  }

  get from(): string {
    return [from(this.base), ...[...this.summaries.values()].flatMap((summary) => summary.join ?? [])].join(' ');
  }

  /** With only the joins that some SQL needs. A summary that held all those before it would double the query. */
  fromFor(uses: readonly string[]): string {
    const [needs, joins] = [[...uses], [] as string[]];
    for (const [alias, summary] of [...this.summaries].toReversed()) {
      const join = needs.some((sql) => sql.includes(alias)) ? summary.join : undefined;
      if (join === undefined) continue;
      needs.push(join);
      joins.unshift(join);
    }
    return [from(this.base), ...joins].join(' ');
  }

  /** Whether some SQL reads a summary. */
  isJoinedBy(sql: string): boolean {
    return [...this.summaries].some(([alias, { isJoined }]) => isJoined && sql.includes(alias));
  }

  /** See `Joining` for `isComplete`. */
  summaryOf(nested: Nested, isComplete = false): Summary {
    const alias = identify(nested);
    let summary = this.summaries.get(alias);
    const joining = { links: nested.links, count: this.base.count, isComplete };
    if (!summary) this.summaries.set(alias, (summary = new Summary(nested.rows, alias, joining, this.host)));
    return summary;
  }

  /** The values from outside the operator: see `OrderKey.brings`. */
  brought(): Map<Node, Shape> {
    const keys = this.order ?? [];
    return new Map(
      keys.flatMap(({ brings }) => {
        const own = keys.filter((key) => key.brings === brings);
        const carried = (term: Term, index: number): Term => carriedBy(term, present(own[index]).sql);
        return brings ? [[brings.node, mapTerms(brings.shape, carried)] as const] : [];
      }),
    );
  }
}

/** The partition of `rows` that has these keys. */
function partitionAt(keys: readonly OrderKey[], rows: Relation): Nested {
  const order = orderOf(rows).map((key) => ({ ...key, brings: undefined }));
  return { links: keys.map(({ sql }) => opaque(sql)), rows: withOrder(rows, order) };
}

/** How the rows of an operator find their summaries. */
interface Joining {
  readonly links: readonly Term[];
  /** How many rows there are. */
  readonly count?: number | undefined;
  /** Whether every row is sure to find one. */
  readonly isComplete?: boolean;
}

/** A query with a row for each partition of a relation, to which aggregates are added as they are wanted. */
export class Summary {
  /** For the expressions within the aggregates. */
  readonly source: RowSource;
  private readonly columns = new Map<string, string>();
  private hasRealSum = false;

  /** Without `joining`, it is the rows of an operator, and is not joined to them. */
  constructor(
    private readonly rows: Relation,
    private readonly alias: string,
    private readonly joining: Joining | undefined,
    private readonly host: Host,
  ) {
    this.source = new RowSource(rows, host);
  }

  /** Whether its columns are NULL for a row whose dataset is empty. */
  get isJoined(): boolean {
    return this.joining !== undefined;
  }

  get order(): OrderKey[] {
    return partitionOf(this.rows).map((key, index) => ({ ...key, sql: `${this.alias}.k${index}`, formula: undefined }));
  }

  get sql(): string {
    const keys = partitionOf(this.rows).map(({ sql }) => sql);
    const columns = [
      ...keys.map((sql, index) => `${sql} AS k${index}`),
      ...[...this.columns].map(([name, sql]) => `${sql} AS ${name}`),
    ];
    const grouping = keys.length > 0 ? `GROUP BY ${keys.join(', ')}` : 'HAVING count(*) > 0';
    return `SELECT ${columns.join(', ')} ${this.source.from} ${grouping}`;
  }

  get join(): string | undefined {
    if (!this.joining) return undefined;
    const { alias, host, order, sql: query } = this;
    const { links, count, isComplete } = this.joining;
    const [key, column] = [links[0], order[0]?.sql];
    const dense =
      key && column && links.length === 1 && !isComplete && denseJoin({ query, alias, key, column, count }, host);
    if (dense) return dense;
    // A sum of reals can differ from one query to the next, and the rows may be read by several.
    const { sql } = this.hasRealSum
      ? host.stored({ sql: query, row: [], order: [], isInOrder: false })
      : { sql: query };
    return `${isComplete ? '' : 'LEFT '}JOIN (${sql}) ${alias} ON ${linkedBy(links, order)}`;
  }

  /** The column for a call of an aggregate function. */
  column(call: string, isRealSum = false): string {
    this.hasRealSum ||= isRealSum;
    const name = nameFor('a', call);
    this.columns.set(name, call);
    return `${this.alias}.${name}`;
  }

  /** As `column`, for a term that is made of such calls. */
  total(term: Term): Term {
    return carriedBy(term, this.column(carrierOf(term), term.kind === 'real' && !term.isOrdinary));
  }

  /** Whether there are any rows. */
  get exists(): string {
    return this.joining ? `(${this.column('true')} IS NOT NULL)` : 'true';
  }

  /** A value in the row that comes first in `order`. */
  first(shape: Shape, order: readonly OrderKey[]): Shape {
    const keys = partitionOf(this.rows).map(({ sql }) => sql);
    const telling = order.filter(({ sql }) => !keys.includes(sql));
    return mapTerms(shape, (term) => {
      const key = this.order[keys.indexOf(carrierOf(term))];
      return carriedBy(term, key?.sql ?? this.column(firstIn(telling, carrierOf(term))));
    });
  }
}
