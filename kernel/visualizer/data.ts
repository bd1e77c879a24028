// Finds the rows that a widget names.
import { didYouMean, RowsGone, type Result, type Span } from '../../interpreter/index.js';
import { CellError, type Context } from '../magics/magic.js';
import type { DataSource } from './widget.js';

/** More would make the notebook large, and the picture no clearer. */
export const MOST_ROWS = 10_000;

const FORMATS: Readonly<Record<string, string>> = { csv: 'CSV', xml: "XML('Dataset/Row')", json: "JSON('Row')" };

/** Why a widget cannot be drawn, as a sentence. */
export class Undrawable extends Error {}

/** Its fields are the widget's columns, under their titles. */
export interface Data extends Result {
  /** Where the rows came from, and how they differ from those that ECL Watch would draw. */
  readonly notes: readonly string[];
}

/** `code` is that which gave the widget. */
export async function dataOf(source: DataSource, rowLimit: number, code: Span, context: Context): Promise<Data> {
  const { notes, ...result } = await find(source, rowLimit, code, context);
  const { filteredBy } = source;
  const filters = filteredBy.length > 0 ? [`not filtered by a selection in ${filteredBy.join(', ')}`] : [];
  return { ...mapped(result, source), notes: [...notes, ...filters] };
}

async function find({ place, resultName }: DataSource, rowLimit: number, code: Span, context: Context): Promise<Data> {
  if (/^https?:/i.test(place)) throw new Undrawable(`Its rows come from the query at ${place}, which is not called.`);
  if (/^~|::/.test(place)) return fromFile(place, rowLimit, code, context);
  if (resultName === '') throw new Undrawable('It names no result to draw.');
  const found = context.state.namedResults.get(resultName.toLowerCase());
  if (!found) throw new Undrawable(`No cell has output a result named ${resultName} since the session began.`);
  const { result, origin } = found;
  if (result.file !== undefined) return fromFile(result.file, rowLimit, code, context);
  const notes = [
    ...(origin === code.source.name ? [] : [`from ${origin}`]),
    ...(place === '' ? [] : [`the notebook's own result stands in for that of ${place}`]),
  ];
  return { ...result, rows: rowsOf(result, rowLimit, context), notes };
}

/** If the rest can no longer be had, those that were shown must do. */
function rowsOf({ rows, count, handle }: Result, rowLimit: number, { state }: Context): Result['rows'] {
  if (handle === undefined || rows.length >= Math.min(count, rowLimit)) return rows.slice(0, rowLimit);
  try {
    return state.session.keptResult(handle).page(0, rowLimit).rows;
  } catch (error) {
    if (error instanceof RowsGone) return rows;
    throw error;
  }
}

async function fromFile(written: string, rowLimit: number, code: Span, context: Context): Promise<Data> {
  const { session, cluster } = context.state;
  const name = written.replace(/^~?/, '~');
  const literal = `U8'${name.replace(/['\\]/g, '\\$&')}'`;
  const kind = cluster ? undefined : session.files().find((file) => file.name === name.toLowerCase())?.kind;
  const query = `
    __file := DATASET((STRING)${literal}, RECORDOF((STRING)${literal}, LOOKUP), ${FORMATS[kind ?? ''] ?? 'THOR'});
    OUTPUT(CHOOSEN(__file, ${rowLimit}));
    OUTPUT(COUNT(__file));`;
  try {
    const [first, total] = await context.query(query, code);
    if (!first) throw new Undrawable(`${name} gave no rows.`);
    return { ...first, count: Number(total?.rows[0]?.[0] ?? first.count), notes: [`from ${name}`] };
  } catch (error) {
    throw error instanceof CellError ? new Undrawable(`${name} cannot be read: ${error.message}`) : error;
  }
}

function mapped(result: Result, { mappings }: DataSource): Result {
  if (mappings.length === 0) return result;
  const { record } = result;
  const names = record.fields.map(({ name }) => name.toLowerCase());
  const columns = mappings.map(([title, name]) => {
    const index = names.indexOf(name.toLowerCase());
    const field = record.fields[index];
    if (field) return { index, field: { ...field, name: title } };
    const hint = didYouMean(name, names) ?? `The fields are ${names.join(', ')}.`;
    throw new Undrawable(`A mapping names the field ${name}, which its data lacks. ${hint}`);
  });
  return {
    ...result,
    handle: undefined,
    record: { ...record, fields: columns.map(({ field }) => field) },
    rows: result.rows.map((row) => columns.map(({ index }) => row[index] ?? '')),
  };
}
