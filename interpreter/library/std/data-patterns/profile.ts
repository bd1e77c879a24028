import type { Rows } from '../../../ir/operators/meanings.js';
import { routine } from '../../../ir/routine.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { fieldIndex, type RecordType } from '../../../language/types/type.js';
import type { Integer, Row } from '../../../language/values/value.js';
import { bestType } from './best-type.js';
import { Correlations } from './correlations.js';
import { Distribution } from './distribution.js';
import { patternsOf, patternWidth, valueFrequencies } from './frequencies.js';
import { measuresFor, type Findings } from './report.js';
import { sampleOf, tablesOf, type Table } from './tables.js';
import { collect, Tally } from './tally.js';

export interface ProfileOptions {
  /** In lower case. With none, every field is profiled. */
  readonly fields: readonly string[];
  readonly features: readonly string[];
  readonly maxPatterns: number;
  readonly maxPatternLen: number;
  readonly breakdownLimit: number;
  readonly sampleSize: Integer;
  readonly allowZero: boolean;
}

export const profileRows = routine('profileRows', (rows: Rows, record: RecordType, options: ProfileOptions): Row[] => {
  const surveys = chosenTables(record, options.fields).map((table) => ({
    table,
    tallies: table.columns.map((column) => new Tally(column)),
    correlations: new Correlations(options.features.includes('correlations') ? table.columns : []),
  }));
  collect(
    sampleOf(rows, options.sampleSize),
    surveys.map(({ table, tallies, correlations }) => [table, [...tallies, correlations]]),
  );
  const measures = measuresFor(options.features);
  const lines = surveys.flatMap(({ table, tallies, correlations }) =>
    tallies.map((tally, index) => {
      const findings = findingsOf(tally, table, correlations, options);
      // The platform puts a child dataset after as many of the top table's columns as its position says.
      return { place: table.position || index + 1, row: measures.map(({ of }) => of(findings)) };
    }),
  );
  return lines.sort((a, b) => a.place - b.place).map(({ row }) => row);
});

/** A name takes in the whole of its top-level field, except that a child dataset keeps only those of its fields named. */
function chosenTables(record: RecordType, names: readonly string[]): Table[] {
  if (names.length === 0) return tablesOf(record);
  const indexes = new Set(names.map((name) => present(fieldIndex(record, name.replace(/\..*/, '')))));
  return tablesOf(record, indexes).map((table) => {
    const { prefix, columns } = table;
    const isNarrowed = prefix !== '' && names.some((name) => name.startsWith(prefix));
    return isNarrowed ? { ...table, columns: columns.filter(({ name }) => names.includes(prefix + name)) } : table;
  });
}

function findingsOf(tally: Tally, table: Table, correlations: Correlations, options: ProfileOptions): Findings {
  const { column, rowCount } = tally;
  const { maxPatterns, maxPatternLen, breakdownLimit, allowZero } = options;
  const entries = tally.filled(allowZero);
  const best = once(() => bestType(column.type, entries));
  return {
    attribute: table.prefix + column.name,
    type: column.type,
    rowCount,
    entries,
    breakdownLimit,
    best,
    values: once(() => valueFrequencies(entries, maxPatternLen)),
    patterns: once(() => patternsOf(column.type, entries, patternWidth(table.columns, maxPatternLen), maxPatterns)),
    numbers: once(() => new Distribution(best().isNumeric ? entries : [])),
    correlations: () => correlations.of(column),
  };
}

function once<T>(compute: () => T): () => T {
  let known: T | undefined;
  return () => (known ??= compute());
}
