// The dataset that a magic explores. All questions about it are asked in ECL, so its rows never gather here.
import {
  isScalar,
  isText,
  textOf,
  typeName,
  type MarkedDataset,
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
  /** A condition on a row of `INPUT`, which holds if the value comes from a cell that was empty in a file. */
  readonly isEmpty?: string | undefined;
  /** Set if empty cells cannot be told apart: they may be among its zeros, or have gone into any of its values. */
  readonly hidesEmpties?: 'asZeros' | 'anywhere' | undefined;
}

/**
 * The name by which a query knows the dataset. All of a query's own names start so, those of fields too, since the
 * platform refuses a field that is named like one of the user's definitions.
 */
export const INPUT = '__input';

export type Find = (name: string) => Result;

export class Subject {
  readonly columns: readonly Column[];
  private readonly definition: string;
  private readonly marked: QueryOptions['marked'];

  constructor(
    readonly span: Span,
    private readonly context: Context,
  ) {
    const { session, cluster } = context.state;
    const { type, marked, ...outcome } = session.markEmptyCells(inPlace(span), { name: span.source.name });
    context.conclude(outcome);
    if (type?.kind !== 'dataset') {
      refuse(`Expected one dataset${type ? `, but this is of type ${typeName(type)}` : ''}.`, span);
    }
    this.columns = columnsOf(type.record, '').map((column, index) =>
      withEmpties(column, marked?.fields[index] ?? 'absorbed', cluster !== undefined),
    );
    // The line break ends any comment.
    const rows = `${textOf(span).replace(/;\s*(\/\/.*)?$/, '')}\n`;
    this.definition = `${INPUT} := ${type.grouped ? `UNGROUP(${rows})` : rows};\n`;
    const hasMarks = !cluster && this.columns.some(({ isEmpty }) => isEmpty !== undefined);
    this.marked = marked && hasMarks ? { name: INPUT, dataset: marked } : undefined;
  }

  get title(): string {
    return textOf(this.span);
  }

  /** Runs ECL that uses `INPUT`, and gives a way to find its results by name. */
  async ask(code: string, options?: QueryOptions): Promise<Find> {
    return this.run(this.definition + code, options);
  }

  /** As `ask`, for ECL that also uses the columns' `isEmpty`. */
  async askWithEmpties(code: string): Promise<Find> {
    const { marked } = this;
    return marked ? this.run(code, { marked }) : this.ask(code);
  }

  private async run(code: string, options: QueryOptions | undefined): Promise<Find> {
    const results = await this.context.query(code, this.span, options);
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

/** What to say of the columns whose empty cells may have been counted. */
export function zerosNotes(columns: readonly Column[], hasZeros: (index: number) => boolean): string[] {
  const pathsOf = (some: readonly Column[]): string => some.map(({ path }) => path).join(', ');
  const read = pathsOf(columns.filter(({ hidesEmpties }, index) => hidesEmpties === 'asZeros' && hasZeros(index)));
  const computed = pathsOf(columns.filter(({ hidesEmpties }) => hidesEmpties === 'anywhere'));
  return [
    ...(read === '' ? [] : [`zeros are counted in ${read}, and may stand for empty cells`]),
    ...(computed === '' ? [] : [`zeros are counted for any empty cells behind ${computed}`]),
  ];
}

/** A cluster reads files by the platform's rules alone, which leave no trace of an empty cell but blank text. */
function withEmpties(column: Column, known: MarkedDataset['fields'][number], isRemote: boolean): Column {
  const { path, type } = column;
  if (typeof known === 'object' && !isRemote) return { ...column, isEmpty: `${INPUT}.${known.mark}` };
  if (typeof known === 'object' && isText(type)) {
    return {
      ...column,
      isEmpty: `(LENGTH(${type.kind === 'data' ? `${INPUT}.${path}` : `TRIM(${INPUT}.${path})`}) = 0)`,
    };
  }
  if (known === 'never' || !isScalar(type)) return column;
  if (known === 'absorbed') return { ...column, hidesEmpties: 'anywhere' };
  return isText(type) ? column : { ...column, hidesEmpties: 'asZeros' };
}

function columnsOf({ fields }: RecordType, prefix: string): Column[] {
  return fields.flatMap(({ name, type }) => {
    const path = prefix + name.toLowerCase();
    return type.kind === 'record' ? columnsOf(type, `${path}.`) : [{ path, type }];
  });
}
