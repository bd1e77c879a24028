import type { Node } from '../../../ir/node.js';
import type { ReadOptions } from '../../../ir/operators/files.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { operationName } from '../../../ir/properties/title.js';
import { present } from '../../../language/diagnostics/diagnostic.js';
import { unlessThrown } from '../../../language/diagnostics/unless-thrown.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Batch } from '../../../storage/database/batch.js';
import { DatabaseError } from '../../../storage/database/database.js';
import { decodeBatches } from '../../../storage/database/flat-decoder.js';
import { hasFlatCodec } from '../../../storage/database/flat-layout.js';
import { sameLayout, toStoredRecord } from '../../../storage/store/layout.js';
import { isStored, usingFiles, type OpenFile } from '../../../storage/store/parts.js';
import type { Kept } from '../../cache.js';
import { openFiles } from '../../javascript/operators/files/read.js';
import { filesOf, keepWhileCurrent } from '../../javascript/operators/files/workunit-files.js';
import { toArray } from '../../javascript/operators/streams.js';
import type { Run } from '../../run.js';
import { guessScan, LARGE_FILE, scanFile, type Scan } from '../scans/index.js';
import type { Relation } from '../sql/relation.js';
import { scalarsOf, Untranslatable } from '../sql/term.js';
import { canBeColumnar, scanColumnar } from '../tables/columnar-files.js';
import type { Loaded } from '../tables/loaded.js';
import { batchesOf } from '../tables/row-batches.js';
import { storeScan } from '../tables/scan-load.js';
import { Plan } from './plan.js';

/** A larger file is scanned where it lies, and loaded only if another cell reads it too. */
const LOADED_AT_ONCE = 512 * 2 ** 20;

/** What a part that is held open counts for in the budget, which so limits how many there are. */
const OPEN_PART_BYTES = 2 ** 22;

interface KnownScan extends Scan {
  /** The workunit that first read it. */
  readonly firstUser: string;
}

/** `DATASET(name, layout, format)`. A file is loaded into a table, which later cells use until the file changes. */
export class FilePlan extends Plan {
  private readonly size: () => number;
  private readonly kept: () => Rows;
  private readonly key: string;
  private reads = 0;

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
    this.kept = keepWhileCurrent(run.workunit, () => toArray(super.rows()));
    const translation = run.workunit.settings.options.get('layouttranslation');
    this.key = JSON.stringify([name, this.record.id, options, translation], (_key, value: unknown) =>
      typeof value === 'bigint' ? String(value) : value,
    );
  }

  isLarge(): boolean {
    return this.size() >= LARGE_FILE;
  }

  /** A small file streams the first time, and is kept if it is read again. */
  override rows(): Rows {
    return this.reads++ > 0 && !this.isLarge() ? this.kept() : super.rows();
  }

  protected translate(): Relation {
    const { run } = this;
    const columnar = this.scanColumnar();
    if (columnar) return this.withCount(columnar, present(columnar.count));
    if (!run.recall(`file ${this.key}`) && this.size() > Math.min(LOADED_AT_ONCE, run.cache.budget / 2)) {
      const scan = this.scan();
      const isWorthLoading = scan?.firstUser !== run.workunit.id && this.size() <= run.cache.budget / 2;
      if (scan && !isWorthLoading && !run.profile) return scan.relation;
    }
    const table = run.remember(`file ${this.key}`, () => this.loadByScan() ?? this.loadFlat() ?? this.loadRows());
    return this.withCount(table.relation, table.count);
  }

  private withCount(relation: Relation, count: number): Relation {
    this.sourceRows = count;
    this.run.profile?.ranInDuckDB(this.node, count);
    return relation;
  }

  /** Columnar files are nearly as quick to scan as a table, so they are held open and not loaded. */
  private scanColumnar(): Relation | undefined {
    const { run, record } = this;
    if (this.options.format !== 'flat' || !canBeColumnar(record)) return undefined;
    return run.remember(`columnar ${this.key}`, () => {
      const files = openFiles(run.workunit, this.name, this.options);
      const release = (): void => files.forEach((file) => file.close());
      let relation: Relation | undefined;
      try {
        const scan = files.every((file) => this.isAsDeclared(file)) ? scanColumnar(files, record) : undefined;
        for (const file of scan ? files.filter(isStored) : []) file.verify();
        // Its SQL names descriptors, which other files will have after it.
        const name = database().newName();
        relation = scan && tagged(scan, name);
        const bytes = relation ? OPEN_PART_BYTES * files.flatMap(({ paths }) => paths).length : 0;
        return { value: relation, bytes, name, release: relation && release };
      } finally {
        if (!relation) release();
      }
    });
  }

  private isAsDeclared({ entry }: OpenFile): boolean {
    if (!entry) return true;
    const { kind, grouped, layout } = entry;
    return kind === 'flat' && !grouped && layout !== undefined && sameLayout(layout, toStoredRecord(this.record));
  }

  /** Most files are all like their start, so the load begins on that guess, and begins again only if it was wrong. */
  private loadByScan(): Kept<Loaded> | undefined {
    const survey = (): Relation | undefined => this.scan()?.relation;
    const load = (scan: Relation | undefined): Kept<Loaded> | undefined => {
      try {
        return scan && unlessThrown(() => storeScan(scan, survey, this.watcher), Untranslatable);
      } catch (error) {
        if (!(error instanceof DatabaseError)) throw error;
        this.run.options.onFallback?.({ operation: operationName(this.node), reason: error.message });
        return undefined;
      }
    };
    const guess = this.surveyed((file) => guessScan(file, this.record, this.options))?.relation ?? survey();
    return load(guess) ?? (survey()?.sql === guess?.sql ? undefined : load(survey()));
  }

  private loadFlat(): Kept<Loaded> | undefined {
    const { record } = this;
    if (this.options.format !== 'flat' || !hasFlatCodec(record)) return undefined;
    function* batches(files: readonly OpenFile[]): Iterable<Batch> {
      for (const file of files) yield* decodeBatches(file.chunks(), scalarsOf(record));
    }
    return this.withFiles((files) =>
      files.every((file) => this.isAsDeclared(file))
        ? unlessThrown(() => this.store(batches(files)), Untranslatable)
        : undefined,
    );
  }

  /** Any file that JavaScript can read. */
  private loadRows(): Kept<Loaded> {
    filesOf(this.run.workunit).reading(this.name);
    return this.store(batchesOf(this.inJavaScript() as Rows, this.record));
  }

  private scan(): KnownScan | undefined {
    const scan = this.run.remember(`scan ${this.key}`, () => ({
      value: this.surveyed((file) => scanFile(file, this.record, this.options, this.watcher)),
      bytes: 0,
    }));
    this.sourceRows = scan?.estimatedRows ?? 0;
    return scan;
  }

  private surveyed(survey: (file: OpenFile) => Scan | undefined): KnownScan | undefined {
    const { workunit } = this.run;
    return this.withFiles(([file, ...others]) => {
      if (!file || others.length > 0) return undefined;
      const version = filesOf(workunit).versionOf(this.name);
      const scan = survey(file);
      return scan && { ...scan, relation: tagged(scan.relation, version), firstUser: workunit.id };
    });
  }

  private withFiles<T>(use: (files: readonly OpenFile[]) => T): T {
    return usingFiles(openFiles(this.run.workunit, this.name, this.options), use);
  }
}

/** Results are kept under their SQL, which must therefore change with the file. */
function tagged(relation: Relation, tag: string): Relation {
  return { ...relation, sql: `/* ${tag} */ ${relation.sql}` };
}
