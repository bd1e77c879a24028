import { present } from '../diagnostics/diagnostic.js';
import type { Batch } from '../duckdb/batch.js';
import { DatabaseError } from '../duckdb/database.js';
import { operationName } from '../emit/operation-names.js';
import { scanCsv } from '../emit/sql/csv.js';
import type { Relation } from '../emit/sql/relation.js';
import { scalarsOf, Untranslatable } from '../emit/sql/term.js';
import { csvWarning } from '../formats/csv-warning.js';
import type { Node } from '../ir/node.js';
import { openFiles, type ReadOptions } from '../runtime/files/read.js';
import { filesOf, keepWhileCurrent } from '../runtime/files/workunit-files.js';
import type { Rows } from '../runtime/rows.js';
import { sameLayout, toStoredRecord } from '../store/layout.js';
import type { OpenFile } from '../store/parts.js';
import { byteStringOf } from '../values/text.js';
import type { Kept } from './cache.js';
import { surveyCsv } from './csv-survey.js';
import { decodeBatches, hasSimpleLayout, isPlain } from './flat-batches.js';
import { Plan } from './plan.js';
import type { Run } from './run.js';
import { batchesOf, storeSource, type Table } from './tables.js';

/** JavaScript reads a smaller file in the time that DuckDB takes to start. */
const LARGE_FILE = 2 * 2 ** 20;

/** A larger CSV file is scanned where it lies, and loaded only if another cell reads it too. */
const LOADED_AT_ONCE = 512 * 2 ** 20;

/** How DuckDB can read a CSV file for itself. */
interface Scan {
  readonly relation: Relation;
  readonly estimatedRows: number;
  /** The run that first read it. */
  readonly startTime: number;
}

/** `DATASET(name, layout, format)`. A file is loaded into a table, which later cells use until the file changes. */
export class FilePlan extends Plan {
  private readonly size: () => number;
  private readonly key: string;

  constructor(
    run: Run,
    node: Node,
    inJavaScript: () => unknown,
    private readonly name: string,
    private readonly options: ReadOptions,
  ) {
    super(run, node, inJavaScript);
    this.size = keepWhileCurrent(run.workunit, () =>
      this.withFiles((files) => files.reduce((total, { size }) => total + size, 0)),
    );
    const translation = run.workunit.settings.options.get('layouttranslation');
    this.key = JSON.stringify([name, this.record.id, options, translation], (_key, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
  }

  isLarge(): boolean {
    return this.size() >= LARGE_FILE;
  }

  startsSoonerInJavaScript(): boolean {
    return !this.run.recall(`file ${this.key}`);
  }

  protected translate(): Relation {
    const { run } = this;
    if (!run.recall(`file ${this.key}`) && this.size() > Math.min(LOADED_AT_ONCE, run.cache.budget / 2)) {
      const scan = this.scan();
      const isWorthLoading = scan?.startTime !== run.workunit.startTime && this.size() <= run.cache.budget / 2;
      if (scan && !isWorthLoading && !run.profile) return scan.relation;
    }
    const table = run.remember(`file ${this.key}`, () => this.loadByScan() ?? this.loadFlat() ?? this.loadRows());
    this.sourceRows = table.count;
    run.profile?.ranInDuckDB(this.node, table.count);
    return table.relation;
  }

  private loadByScan(): Kept<Table> | undefined {
    const scan = this.scan();
    try {
      const table = scan && storeSource(scan.relation, this.watcher);
      // A file that changed after its survey may have been misread.
      if (this.scan() === scan) return table;
      table?.release?.();
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      this.run.options.onFallback?.({ operation: operationName(this.node), reason: error.message });
    }
    return undefined;
  }

  private loadFlat(): Kept<Table> | undefined {
    const { record } = this;
    if (this.options.format !== 'flat' || !hasSimpleLayout(record)) return undefined;
    const declared = toStoredRecord(record);
    const isAsDeclared = ({ entry }: OpenFile): boolean =>
      !entry ||
      (entry.kind === 'flat' && !entry.grouped && entry.layout !== undefined && sameLayout(entry.layout, declared));
    function* batches(files: readonly OpenFile[]): Iterable<Batch> {
      for (const file of files) yield* decodeBatches(file.chunks(), scalarsOf(record));
    }
    try {
      return this.withFiles((files) => (files.every(isAsDeclared) ? this.store(batches(files)) : undefined));
    } catch (error) {
      if (error instanceof Untranslatable) return undefined;
      throw error;
    }
  }

  /** Any file that JavaScript can read. */
  private loadRows(): Kept<Table> {
    filesOf(this.run.workunit).reading(this.name);
    return this.store(batchesOf(this.inJavaScript() as Rows, this.record));
  }

  private scan(): Scan | undefined {
    if (this.options.format !== 'csv' || !isPlain(this.record)) return undefined;
    const scan = this.run.remember(`scan ${this.key}`, () => ({
      value: this.withFiles(([file, ...others]) =>
        file?.paths.length === 1 && others.length === 0 ? this.survey(file) : undefined,
      ),
      bytes: 0,
    }));
    this.sourceRows = scan?.estimatedRows ?? 0;
    return scan;
  }

  private survey(file: OpenFile): Scan | undefined {
    const { workunit } = this.run;
    const { csv = {} } = this.options;
    const [first] = file.chunks();
    const start = first ? byteStringOf(first.subarray(0, 2 ** 16)) : '';
    if (file.entry?.kind === 'index' || csvWarning(start, this.record, csv)) return undefined;
    const estimatedRows = Math.round((file.size / start.length) * start.split('\n').length);
    const watcher = this.watcher;
    function* watched(): Iterable<Uint8Array> {
      for (const chunk of file.chunks()) {
        watcher(undefined);
        yield chunk;
      }
    }
    const survey = surveyCsv(watched(), scalarsOf(this.record), csv);
    try {
      const relation = survey && scanCsv(present(file.paths[0]), survey, this.record, csv.encoding);
      // Results are kept under their SQL, which must therefore change with the file.
      const sql = `/* ${filesOf(workunit).system.version(this.name)} */ ${relation?.sql ?? ''}`;
      return relation && { relation: { ...relation, sql }, estimatedRows, startTime: workunit.startTime };
    } catch (error) {
      if (error instanceof Untranslatable) return undefined;
      throw error;
    }
  }

  private withFiles<T>(use: (files: readonly OpenFile[]) => T): T {
    const files = openFiles(this.run.workunit, this.name, this.options);
    try {
      return use(files);
    } finally {
      for (const file of files) file.close();
    }
  }
}
