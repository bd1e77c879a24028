// The dataset that a magic explores. All questions about it are asked in ECL, so its rows never gather here.
import {
  isScalar,
  textOf,
  typeName,
  type RecordType,
  type Result,
  type ScalarType,
  type Span,
  type Type,
} from '../../../interpreter/index.js';
import { refuse, type Context, type QueryOptions } from '../magic.js';
import { inPlace } from '../parts.js';

/** A field, or one within a nested row. */
export interface Column<T extends Type = Type> {
  /** Such as `address.town`. */
  readonly path: string;
  readonly type: T;
}

/**
 * The name by which a query knows the dataset. All of a query's own names start so, those of fields too, since the
 * platform refuses a field that is named like one of the user's definitions.
 */
export const INPUT = '__input';

export class Subject {
  readonly columns: readonly Column[];
  private readonly definition: string;

  constructor(
    readonly span: Span,
    private readonly context: Context,
  ) {
    const { type, ...outcome } = context.state.session.typeOf(inPlace(span), { name: span.source.name });
    context.conclude(outcome);
    if (type?.kind !== 'dataset') {
      refuse(`Expected one dataset${type ? `, but this is of type ${typeName(type)}` : ''}.`, span);
    }
    this.columns = columnsOf(type.record, '');
    // The line break ends any comment.
    const rows = `${textOf(span).replace(/;\s*(\/\/.*)?$/, '')}\n`;
    this.definition = `${INPUT} := ${type.grouped ? `UNGROUP(${rows})` : rows};\n`;
  }

  get title(): string {
    return textOf(this.span);
  }

  /** Runs ECL that uses `INPUT`, and gives a way to find its results by name. */
  async ask(code: string, options?: QueryOptions): Promise<(name: string) => Result> {
    const results = await this.context.query(this.definition + code, this.span, options);
    return (name) => {
      const result = results.find((each) => each.name === name);
      if (!result) throw new Error(`the query has no result ${name}`);
      return result;
    };
  }
}

export function isScalarColumn(column: Column): column is Column<ScalarType> {
  return isScalar(column.type);
}

/** A numeric value of any type, as nearly as a double can hold it. */
export function toNumber(value: unknown): number {
  return Number(String(value));
}

/** The first field of a result's first row. */
export function onlyNumber({ rows }: Result): number {
  return toNumber(rows[0]?.[0]);
}

function columnsOf({ fields }: RecordType, prefix: string): Column[] {
  return fields.flatMap(({ name, type }) => {
    const path = prefix + name.toLowerCase();
    return type.kind === 'record' ? columnsOf(type, `${path}.`) : [{ path, type }];
  });
}
