/** Infers the columns of a CSV file or a worksheet from every one of its rows. */
import { BOOLEAN, isNumeric, isText } from '../../../language/types/type.js';
import { EclError } from '../../../language/values/error.js';
import type { OpenFile } from '../../store/parts.js';
import { excerpt, type GridRow } from '../cell.js';
import { plainNumber } from '../notation.js';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  type DateOrder,
  type DecimalMark,
  type LocalOptions,
  type ReadHints,
} from '../options.js';
import { encodingOf } from '../read/decoding.js';
import { DelimitedReader } from '../read/delimited.js';
import { Grid, placeIn } from '../read/grid.js';
import { Workbook, type Sheet } from '../read/workbook.js';
import { ColumnProfile, isTimeToSettle } from './column-profile.js';
import { emptyCellsNote, requireFewFields, type Inference, type Member } from './member.js';
import { settledLines } from './settled-lines.js';
import { findTableStart, guessSeparator, sampleOf } from './table-start.js';

const TOTAL = /^(?:grand |sub)?(?:totals?|totale|totaal|sum|summe|gesamt|合計|合计|итого)\s*:?$/i;

/** What a pass over a CSV file has seen. */
export interface DelimitedSurvey {
  readonly inference: Inference;
  readonly columns: readonly ColumnProfile[];
  readonly grid: Grid;
  readonly reader: DelimitedReader;
}

export function surveyDelimited(file: OpenFile, hints: ReadHints): DelimitedSurvey {
  const dialect = { ...hints, separator: hints.separator ?? guessSeparator(file, hints) };
  const survey = new GridSurvey(file, 'csv', dialect, new DelimitedReader(file, dialect).rows());
  const reader = new DelimitedReader(file, dialect);
  const grid = survey.pass(reader.rows(), () => {
    if (!hints.footer) reader.passOver = settledLines(survey.columns, reader);
  });
  return { inference: survey.conclude(reader.passedOver), columns: survey.columns, grid, reader };
}

export function inferDelimited(file: OpenFile, hints: ReadHints): Inference {
  const { inference, reader } = surveyDelimited(file, hints);
  const isPlain = reader.isRegular && encodingOf(file, hints.encoding) === 'utf-8';
  return isPlain ? inference : { ...inference, plainHeading: undefined };
}

export function inferWorkbook(file: OpenFile, hints: ReadHints): Inference {
  const workbook = new Workbook(file);
  // A cover sheet has a single column of remarks.
  const hasTable = (each: Sheet): boolean =>
    !each.isHidden && sampleOf(workbook.rows(each)).some(({ cells }) => cells.filter(Boolean).length > 1);
  const choosing = hints.sheet === undefined && workbook.sheets.length > 1;
  const sheet = (choosing ? workbook.sheets.find(hasTable) : undefined) ?? workbook.sheet(hints.sheet);
  const others = workbook.sheets.filter((each) => each !== sheet && !each.isHidden).map(({ name }) => name);
  const named = { ...hints, sheet: workbook.sheets.length > 1 ? sheet.name : undefined };
  const survey = new GridSurvey(file, 'xlsx', named, workbook.rows(sheet));
  if (hints.sheet === undefined && others.length > 0) {
    survey.notes.push(`This is the sheet ${sheet.name}. For another, add sheet= and one of: ${others.join(', ')}.`);
  }
  survey.pass(workbook.rows(sheet));
  if (workbook.uncalculated !== undefined) {
    const advice = 'Open the file in a spreadsheet and save it again.';
    survey.notes.push(`The formula in ${workbook.uncalculated} has never been calculated, so it is empty. ${advice}`);
  }
  return { ...survey.conclude(0), plainHeading: undefined };
}

class GridSurvey {
  readonly columns: ColumnProfile[] = [];
  readonly notes: string[];
  private readonly options: LocalOptions;
  private readonly place: string;
  private headings: readonly string[] = [];
  private rowCount = 0;
  private plainHeading: number | undefined;

  constructor(
    private readonly file: OpenFile,
    format: 'csv' | 'xlsx',
    private readonly hints: ReadHints,
    firstRows: Iterable<GridRow>,
  ) {
    this.place = placeIn(format);
    const sample = sampleOf(firstRows, hints.skip);
    if (sample.length === 0) throw new EclError(`${file.name} has no rows${hints.sheet ? ` in ${hints.sheet}` : ''}.`);
    const { skip, header, notes } = findTableStart(sample, hints, this.place);
    this.options = { ...hints, format, skip, header, dates: undefined };
    this.notes = [...notes];
  }

  pass(source: Generator<GridRow, void>, settle?: () => void): Grid {
    const { columns, place, hints } = this;
    const grid = new Grid(source, this.file.name, this.options);
    this.headings = grid.headings;
    this.widen(grid.headings.length);
    let [last, short]: (GridRow | undefined)[] = [];
    const lastHeading = grid.headings.findLastIndex(Boolean);
    let blankFrom = columns.length;
    for (const row of grid.rows()) {
      this.widen(this.options.format === 'csv' && columns.length > 0 ? 0 : row.cells.length);
      if (row.cells.length < columns.length && row.cells.length <= lastHeading) short ??= row;
      // A column learns nothing from a second blank, and one stray value can make a sheet thousands of columns wide.
      const width = Math.min(columns.length, Math.max(row.cells.length, blankFrom));
      for (let index = 0; index < width; index++) {
        const cell = row.cells[index] ?? '';
        columns[index]?.add(cell === hints.missing ? '' : cell, row.line);
      }
      blankFrom = Math.min(width, row.cells.length);
      if (isTimeToSettle(++this.rowCount)) settle?.();
      last = row;
    }
    if (short && this.options.format === 'csv') {
      this.notes.push(
        `Line ${short.line} has only ${short.cells.length} of ${columns.length} values. The rest are blank.`,
      );
    }
    const label = last?.cells.find(Boolean) ?? '';
    if (last && TOTAL.test(label)) {
      this.notes.push(`The last ${place}, ${last.line}, starts with ${excerpt(label)}. To leave it out, add footer=1.`);
    }
    const isPlain = !grid.hasEmptyRows && !hints.footer && hints.missing === undefined;
    this.plainHeading = isPlain ? grid.rowsAbove : undefined;
    return grid;
  }

  conclude(rowsPassedOver: number): Inference {
    const mark = this.chooseMark();
    const withBlanks: string[] = [];
    const members = this.columns.flatMap((column, index): Member[] => {
      const heading = this.headings[index] ?? '';
      if (heading === '' && column.count === 0) return [];
      const [label, type] = [heading === '' ? `column ${index + 1}` : excerpt(heading), column.type(mark)];
      this.notes.push(...remarksOn(column, label, mark, this.place));
      if (!isText(type) && column.hasBlanks) withBlanks.push(label);
      return [
        { heading, position: index + 1, type, dateOrder: isText(type) ? this.dateOrder(column, label) : undefined },
      ];
    });
    const readings = this.columns.flatMap((column) => (isNumeric(column.type(mark)) && column.reading(mark)) || []);
    const guarded = this.options.format === 'csv' && this.columns.some((column) => column.isGuarded);
    const isPlain =
      !guarded &&
      readings.every((reading) => reading.isPlain) &&
      this.columns.every((column) => column.isComposed && !(column.hasEdges && column.type(mark) === BOOLEAN)) &&
      members.every(({ position, dateOrder }, index) => position === index + 1 && !dateOrder);
    const decimal = this.hints.decimal ?? (readings.some((reading) => reading.needsMark) ? mark : undefined);
    return {
      members,
      options: { ...this.options, decimal, guarded },
      rowCount: this.rowCount + rowsPassedOver,
      notes: [...this.notes, ...emptyCellsNote(withBlanks)],
      plainHeading: isPlain ? this.plainHeading : undefined,
    };
  }

  private widen(width: number): void {
    if (width <= this.columns.length) return;
    requireFewFields(this.file.name, width);
    const { decimal, dates } = this.hints;
    const marks = this.options.format === 'xlsx' ? [undefined] : decimal ? [decimal] : DECIMAL_MARKS;
    const orders = dates === 'text' ? [] : DATE_ORDERS.filter((order) => !dates || order === dates || order === 'ymd');
    while (this.columns.length < width) this.columns.push(new ColumnProfile(marks, orders));
  }

  /** The mark that more columns need. Where none needs either, 1.234 and 1,234 can be read in two ways. */
  private chooseMark(): DecimalMark | undefined {
    if (this.options.format === 'xlsx' || this.hints.decimal) return this.hints.decimal;
    const needed = this.columns.map(({ possibleReadings: [only, rival] }) => (rival ? undefined : only?.mark));
    const [points = 0, commas = 0] = DECIMAL_MARKS.map((mark) => needed.filter((each) => each === mark).length);
    if (points !== commas) return points > commas ? '.' : ',';
    const doubtful = this.columns.flatMap(
      (column) => (column.possibleReadings.length > 1 && column.ambiguousNumber) || [],
    );
    // Those who write decimal commas do not separate their columns with commas.
    const example = doubtful.find((text) => this.options.separator !== ',' || text.includes(','));
    if (example !== undefined) {
      const [point, comma] = DECIMAL_MARKS.map((mark) => plainNumber(example, mark) ?? '');
      const doubt = `${excerpt(example)} could be ${point ?? ''} or ${comma ?? ''}, and nothing in the file tells which.`;
      this.notes.push(`${doubt} It is read as the first. For the second, add decimal=comma.`);
    }
    return '.';
  }

  private dateOrder({ count, dateOrders, ambiguousDate }: ColumnProfile, label: string): DateOrder | undefined {
    if (count === 0) return undefined;
    if (dateOrders.length < 2 || ambiguousDate === undefined) return dateOrders[0];
    const doubt = `In ${label}, ${excerpt(ambiguousDate)} could have the day or the month first`;
    this.notes.push(`${doubt}, so the dates stay as they are written. Add dates=dmy or dates=mdy.`);
    return undefined;
  }
}

function remarksOn(column: ColumnProfile, label: string, mark: DecimalMark | undefined, place: string): string[] {
  const { first, withNoBreakSpace } = column;
  if (!isText(column.type(mark))) {
    const advice = "If it is a spreadsheet's count of days, Std.Date.AdjustDate(18991230, 0, 0, n) gives the date.";
    return /date|datum|fecha/i.test(label) && /^[2-5]\d{4}$/.test(first)
      ? [`${label} is the number ${first}. ${advice}`]
      : [];
  }
  const excuse = column.excuse(mark, place);
  if (excuse !== undefined) return [`${label} is text, since ${excuse}`];
  return withNoBreakSpace === undefined
    ? []
    : [`In ${label}, ${excerpt(withNoBreakSpace)} has a no-break space, not a blank.`];
}
