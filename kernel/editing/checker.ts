// The kernel's side of checking while typing.
import { Evaluator, EvaluatorStopped, type Launcher } from '../evaluator/evaluator.js';
import type { Call } from '../evaluator/protocol.js';
import type { Stop } from '../interpreter-thread.js';
import type { Cell } from '../jupyter/language.js';
import { lasting, type Doubt } from './doubts.js';
import type { Verdict } from './findings.js';
import type { Draft, Problem } from './protocol.js';
import type { Layer } from './scratch.js';

/** Unfinished code can hold a constant that takes for ever to compute. */
const PATIENCE_MS = 10_000;
/** Code that has been changed since is given less time. */
const OUTDATED_PATIENCE_MS = 2000;
/** A kernel outlives its notebook's tab, so an evaluator that nobody asks gives its memory back. */
const IDLE_MS = 10 * 60_000;

const TOO_SLOW: Stop = { name: 'Interrupted', message: 'The code took too long to check.' };
const UNNEEDED: Stop = { name: 'Interrupted', message: 'No code is being checked.' };
const UNKNOWN: Verdict = { compiles: false, findings: [] };

/**
 * Checks a cell as if the cells above it that have not run were run first. It has an evaluator of its own, so a check
 * neither waits for a cell nor holds one up, and stopping one costs the notebook nothing. The cells that set the scene
 * stay compiled there from one check to the next.
 */
export class Checker {
  private evaluator: Evaluator | undefined;
  /** The cells that the evaluator holds, in order. */
  private readonly scene: { readonly cell: Layer['cell']; readonly verdict: Verdict }[] = [];
  /** The texts of the cells that have run to their end since the last `%reset`. */
  private readonly ran = new Set<string>();
  /** The text of the cell that held that `%reset`. */
  private resetBy: string | undefined;
  /** The texts of the cells that have stopped an evaluator while they set the scene. */
  private readonly endless = new Set<string>();
  private readonly latest = new Map<string, Draft>();
  private queue: Promise<unknown> = Promise.resolve();
  private idling: ReturnType<typeof setTimeout> | undefined;
  private closed = false;

  constructor(
    private readonly accepted: ReadonlySet<Cell>,
    private readonly launch: Launcher,
  ) {}

  noteRun({ code }: Cell): void {
    this.ran.add(code);
  }

  noteReset({ code }: Cell): void {
    this.ran.clear();
    this.resetBy = code;
  }

  check(draft: Draft): Promise<readonly Problem[]> {
    clearTimeout(this.idling);
    this.latest.set(draft.editor, draft);
    const answer = this.queue.then(() => this.problemsOf(draft));
    this.queue = Promise.allSettled([answer]).then(() => {
      if (!this.isWanted(draft)) return;
      this.latest.delete(draft.editor);
      if (this.latest.size === 0) this.idling = setTimeout(() => this.discard(), IDLE_MS);
    });
    return answer;
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.idling);
    this.discard();
  }

  private discard(): void {
    this.evaluator?.stop(UNNEEDED);
    this.evaluator = undefined;
    this.scene.length = 0;
  }

  private isWanted(draft: Draft): boolean {
    return !this.closed && this.latest.get(draft.editor) === draft;
  }

  private async problemsOf(draft: Draft): Promise<readonly Problem[]> {
    const isWanted = (): boolean => this.isWanted(draft);
    if (!isWanted()) return [];
    if (!this.evaluator?.alive) this.discard();
    if ('path' in draft) {
      const verdict = await this.ask({ method: 'checkFile', argument: draft }, isWanted);
      return verdict?.findings.map(({ problem }) => problem) ?? [];
    }
    const accepted = [...this.accepted].map((cell) => ({ ...cell, name: cell.name ?? `Cell ${cell.number}` }));
    const unrun = this.yetToRun(draft.above).map((code) => ({ number: 0, name: 'a cell above', code }));
    if (!(await this.setScene([...accepted, ...unrun], isWanted))) return [];

    const doubts = this.scene.flatMap(({ cell, verdict }, index): Doubt | [] =>
      index < accepted.length && verdict.compiles ? [] : { code: cell.code, verdict },
    );
    const cell = { number: 0, name: 'this cell', code: draft.code };
    const layer = { depth: this.scene.length, cell, isContext: false };
    const verdict = await this.ask({ method: 'checkCell', argument: layer }, isWanted);
    return lasting(verdict?.findings ?? [], doubts).map(({ problem }) => problem);
  }

  /** A cell that failed or was interrupted while it ran has made its definitions all the same. */
  private yetToRun(above: readonly string[]): string[] {
    const kept = new Set([...this.accepted].map(({ code }) => code));
    const reset = above.findLastIndex((code) => code === this.resetBy);
    return above.filter((code, index) => index >= reset && !this.ran.has(code) && !kept.has(code));
  }

  /** Leaves the evaluator with just these cells, unless the check is no longer wanted. */
  private async setScene(cells: readonly Layer['cell'][], isWanted: () => boolean): Promise<boolean> {
    const { scene } = this;
    const differs = scene.findIndex(
      ({ cell }, index) => cell.code !== cells[index]?.code || cell.name !== cells[index].name,
    );
    if (differs >= 0) scene.length = differs;
    for (let cell; isWanted() && (cell = cells[scene.length]);) {
      const isEndless = this.endless.has(cell.code);
      const layer = { depth: scene.length, cell: isEndless ? { ...cell, code: '' } : cell, isContext: true };
      const verdict = await this.ask({ method: 'checkCell', argument: layer });
      if (verdict) scene.push({ cell, verdict: isEndless ? UNKNOWN : verdict });
      else if (isEndless) return false;
      else this.endless.add(cell.code);
    }
    return isWanted();
  }

  /** Gives nothing if the evaluator stops first. */
  private async ask(
    call: Call<'checkCell' | 'checkFile'>,
    isWanted = (): boolean => true,
  ): Promise<Verdict | undefined> {
    const isNew = !this.evaluator;
    const evaluator = (this.evaluator ??= new Evaluator(this.launch));
    // The time that it takes to start is not the code's fault. If it fails to, the next call says so.
    if (isNew) await evaluator.call({ method: 'completeness', argument: '' }).catch(() => undefined);
    let waited = 0;
    const timer = setInterval(() => {
      waited += OUTDATED_PATIENCE_MS;
      if (waited >= PATIENCE_MS || !isWanted()) evaluator.stop(TOO_SLOW);
    }, OUTDATED_PATIENCE_MS);
    try {
      return await evaluator.call(call);
    } catch (error) {
      if (!(error instanceof EvaluatorStopped)) throw error;
      this.discard();
      return undefined;
    } finally {
      clearInterval(timer);
    }
  }
}
