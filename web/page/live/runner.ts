/**
 * Lets a reader start at any cell. What they have run stays defined, as in Jupyter. Before a cell runs, those above it
 * that the session does not know as they now read are compiled, and any of them that writes files is run once, since
 * its files would otherwise be missing. A cell that was only compiled in this way has no effect on those above it.
 */
import type { EclLanguage } from '../../../kernel/ecl-language.js';
import type { Cell, Failure, Output } from '../../../kernel/jupyter/language.js';

export interface Runnable {
  /** It is read when the cell's turn comes. */
  readonly cell: Cell;
  /** Whether it runs only when it is asked to itself. */
  readonly isSkipped: boolean;
  readonly writesFiles: boolean;
  /** Whether it is known to fail, so that running all the cells goes on after it. */
  readonly mayFail: boolean;
  setWaiting(isWaiting: boolean): void;
  /** Has `execute` run the cell, and shows what comes of that. */
  showRun(execute: (show: (output: Output) => void) => Promise<Failure | undefined>): Promise<Failure | undefined>;
  /** The cell did not compile when a later one needed it. */
  showCompileFailure(failure: Failure): void;
}

/** A cell that the session has been given. */
interface Step {
  readonly owner: Runnable;
  readonly cell: Cell;
  /** Whether the reader asked for this cell, and not for one below it. */
  readonly wasAsked: boolean;
  readonly wasStopped: boolean;
}

const RESET: Cell = { number: 0, code: '%reset' };

export class Runner {
  private history: Step[] = [];
  private readonly haveRun = new Set<Runnable>();
  private queue: Promise<unknown> = Promise.resolve();
  private pending = 0;
  /** Counts the stops. Work that was asked for before the last is dropped. */
  private era = 0;

  constructor(
    private readonly language: Pick<EclLanguage, 'execute' | 'compile' | 'interrupt'>,
    private readonly cells: () => readonly Runnable[],
    private readonly onBusy: (isBusy: boolean) => void,
  ) {}

  /** Runs some cells in turn, up to the first that fails and was not meant to. Resolves with that one. */
  run(cells: readonly Runnable[]): Promise<Runnable | undefined> {
    for (const cell of cells) cell.setWaiting(true);
    return this.inTurn(async (isWanted) => {
      for (const cell of cells) {
        await this.catchUp(cell, true, isWanted);
        if (!isWanted()) break;
        if ((await this.execute(cell, true)) && !cell.mayFail && isWanted()) return cell;
      }
      return undefined;
    }).finally(() => cells.forEach((cell) => cell.setWaiting(false)));
  }

  /** Makes the names above a cell known, for completion and help. It runs nothing, and waits for no run. */
  async prepare(cell: Runnable): Promise<void> {
    if (this.pending === 0) await this.inTurn((isWanted) => this.catchUp(cell, false, isWanted));
  }

  stop(): void {
    this.era++;
    this.language.interrupt();
  }

  private inTurn<T>(work: (isWanted: () => boolean) => Promise<T>): Promise<T> {
    const { era } = this;
    if (this.pending++ === 0) this.onBusy(true);
    const done = this.queue
      .then(() => work(() => era === this.era))
      .finally(() => {
        if (--this.pending === 0) this.onBusy(false);
      });
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async catchUp(target: Runnable, mayRun: boolean, isWanted: () => boolean): Promise<void> {
    const all = this.cells();
    const above = all.slice(0, Math.max(all.indexOf(target), 0)).filter(({ isSkipped }) => !isSkipped);
    const belongs = ({ owner, wasAsked }: Step): boolean => wasAsked || owner === target || above.includes(owner);
    if (isWanted() && !this.history.every(belongs)) await this.startAgain(this.history.filter(belongs), isWanted);

    // Once a cell has been compiled, so are those after it, which may need its names or define them again.
    let hasChanged = false;
    for (const each of above) {
      if (!isWanted()) return;
      const known = this.history.findLast(({ owner }) => owner === each);
      if (mayRun && each.writesFiles && !this.haveRun.has(each)) await this.execute(each, false);
      else if (hasChanged || known?.cell.code !== each.cell.code) await this.compile(each, mayRun);
      else continue;
      hasChanged = true;
    }
  }

  /** Leaves the session with only these steps. Its files stay. */
  private async startAgain(steps: readonly Step[], isWanted: () => boolean): Promise<void> {
    await this.language.compile(RESET);
    this.history = [];
    for (const step of steps) {
      if (step.wasStopped || !isWanted()) continue;
      this.history.push({ ...step, wasStopped: isStop(await this.language.compile(step.cell)) });
    }
  }

  private async compile(owner: Runnable, showsFailure: boolean): Promise<void> {
    const { cell } = owner;
    const failure = await this.language.compile(cell);
    // A failure that was not shown is met again, and shown, when a cell is run.
    if (!failure || showsFailure || owner.mayFail || isStop(failure))
      this.history.push({ owner, cell, wasAsked: false, wasStopped: isStop(failure) });
    if (failure && (isStop(failure) || (showsFailure && !owner.mayFail))) owner.showCompileFailure(failure);
  }

  private async execute(owner: Runnable, wasAsked: boolean): Promise<Failure | undefined> {
    const { cell } = owner;
    const failure = await owner.showRun((show) => this.language.execute(cell, show));
    this.haveRun.add(owner);
    this.history.push({ owner, cell, wasAsked, wasStopped: isStop(failure) });
    return failure;
  }
}

function isStop(failure: Failure | undefined): boolean {
  return failure?.name === 'Interrupted';
}
