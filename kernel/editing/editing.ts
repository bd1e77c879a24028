import * as v from 'valibot';
import type { Launcher } from '../evaluator/evaluator.js';
import type { Notice } from '../evaluator/protocol.js';
import type { Cell } from '../jupyter/language.js';
import { wellFormed } from '../services/service.js';
import { Checker } from './checker.js';
import type { EditingServices, Origins, RunId, Version } from './protocol.js';

const TYPED = { editor: v.string(), code: v.string() };
const DRAFT = v.union([v.object({ ...TYPED, above: v.array(v.string()) }), v.object({ ...TYPED, path: v.string() })]);
const RUN_IDS = v.array(v.object({ number: v.number(), code: v.optional(v.string()) }));

/** The services for editors. They live in the kernel, so they wait for no cell and lose nothing to an interrupt. */
export class Editing {
  private readonly checker: Checker;
  /** What the outputs of each cell were computed from, by its number. */
  private readonly runs = new Map<number, { readonly cell: Cell; readonly used: readonly Version[] }>();
  /** `%reset` leaves these as they are, since to forget a name is not to define it again. */
  private readonly latest = new Map<string, string>();

  constructor(accepted: ReadonlySet<Cell>, launch: Launcher) {
    this.checker = new Checker(accepted, launch);
  }

  offers(service: string): service is keyof EditingServices {
    return service === 'problems' || service === 'origins';
  }

  async serve(service: keyof EditingServices, question: unknown): Promise<unknown> {
    if (service === 'origins') return this.origins(wellFormed(RUN_IDS, question));
    return await this.checker.check(wellFormed(DRAFT, question));
  }

  /** Takes what an evaluator says while it runs a cell. */
  hear(cell: Cell, notice: Notice): void {
    if (notice.kind === 'reset') this.checker.noteReset(cell);
    if (notice.kind !== 'versions') return;
    for (const { key, digest } of notice.defined) this.latest.set(key, digest);
    // A request that is kept out of the history has the number of the cell before it.
    if ((this.runs.get(cell.number)?.cell ?? cell) === cell) this.runs.set(cell.number, { cell, used: notice.used });
  }

  noteRun(cell: Cell): void {
    this.checker.noteRun(cell);
  }

  close(): void {
    this.checker.close();
  }

  private origins(ids: readonly RunId[]): Origins {
    const used = ids.map(({ number, code }) => {
      const run = this.runs.get(number);
      return run && (code ?? run.cell.code) === run.cell.code ? run.used : null;
    });
    return { used, latest: Object.fromEntries(this.latest) };
  }
}
