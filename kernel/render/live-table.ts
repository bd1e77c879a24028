// A result as a live table gets it: a handle when the cell runs, and then pages, laid out as the static table is.
import {
  flatFieldsOf,
  isNumeric,
  isScalar,
  recordOf,
  type Dictionary,
  type Page,
  type RecordType,
  type Result,
  type Row,
} from '../../interpreter/index.js';
import {
  TABLE_MEDIA_TYPE,
  type SavedTable,
  type TableField,
  type TableLayout,
  type TablePage,
  type TableRow,
} from '../services/table-protocol.js';
import { Body, columnsOf, NOTEBOOK_LIMITS, type Limits } from './table.js';

/** For each row. What is cut short is not folded, since the table asks for it again. */
const BRIEF: Limits = { ...NOTEBOOK_LIMITS, lines: 100, foldedLines: 0, characters: 1000 };
const WHOLE: Limits = {
  ...BRIEF,
  childRows: 1000,
  setElements: 10_000,
  width: Infinity,
  lines: 2000,
  characters: 100_000,
};

/**
 * The form to add to a result's bundle. A single value, a file and a table with no rows need none. A cluster's result
 * has no handle, but its table must still say why it is not live.
 */
export function liveForm(
  { kind, name, record, rows, count, handle }: Result,
  isRemote: boolean,
): Record<string, SavedTable> {
  if (handle === undefined && !isRemote) return {};
  if (kind !== 'dataset' || rows.length === 0 || flatFieldsOf(record).length === 0) return {};
  return { [TABLE_MEDIA_TYPE]: { title: name, shown: rows.length, count, ...(handle !== undefined && { handle }) } };
}

export function layOutPage({ record, rows, count, groupStarts }: Page, isWhole: boolean): TablePage {
  const starts = new Set(groupStarts);
  const collections = flatFieldsOf(record).filter(({ type }) => recordOf(type));
  const layOutRow = (row: Row, index: number): TableRow => {
    const body = new Body(record, isWhole ? WHOLE : BRIEF);
    body.add(row, 'row');
    const lines = body.finish().body.map(({ entries }) =>
      entries.map(({ column, span, align, text, remark, folded }) => {
        const isCut = !isWhole && (folded !== undefined || (remark && text.startsWith('…')));
        return { column, span, align, text, remark, ...(isCut && { isCut }) };
      }),
    );
    const childCounts = collections.map(({ type, valueIn }) =>
      type.kind === 'dictionary' ? (valueIn(row) as Dictionary).rows.length : (valueIn(row) as Row[]).length,
    );
    return { lines, childCounts, startsGroup: starts.has(index) };
  };
  return { layout: layoutOf(record), rows: rows.map(layOutRow), count };
}

function layoutOf(record: RecordType): TableLayout {
  const { columnCount, header } = new Body(record, BRIEF).finish();
  let end = 0;
  const fields = flatFieldsOf(record).map(({ name, type }): TableField => {
    const span = columnsOf(type);
    const kind = isNumeric(type) ? 'number' : isScalar(type) ? 'scalar' : recordOf(type) ? 'rows' : 'set';
    return { name, column: (end += span) - span, span, depth: name.split('.').length - 1, kind };
  });
  return { columnCount, header, fields };
}
