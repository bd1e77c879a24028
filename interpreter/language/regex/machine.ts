import { LIMITS } from '../diagnostics/limits.js';
import { MatchLimit } from './found.js';

/** Does one thing, and returns what to do next, or undefined to backtrack. */
export type Step = (machine: Machine) => Step | undefined;

/** What a construct that has been entered must remember until it is left. */
export interface Frame {
  readonly outer: Frame | undefined;
  readonly role: 'group' | 'branch' | 'look' | 'call';
  /** Where in the text it was entered, and how many choices were open then. */
  readonly at: number;
  readonly height: number;
  /** The rounds done by a repetition, or the group of a call. */
  readonly number: number;
  /** How a call returns. */
  readonly resume?: Step | undefined;
}

/** A way not yet tried. Captures and frames are never changed in place, so going back only restores references. */
interface Choice {
  readonly step: Step;
  readonly at: number;
  readonly captures: readonly number[];
  readonly frame: Frame | undefined;
  readonly mark: string | undefined;
}

/** Ends a run as a match. */
export const MATCHED: Step = () => undefined;

/** The state of a backtracking search. Its stack is an array, so a long text cannot overflow JavaScript's. */
export class Machine {
  at = 0;
  /** The start and end of each group in turn, or -1. */
  captures: readonly number[] = [];
  frame: Frame | undefined;
  readonly choices: Choice[] = [];
  /** Where the next attempt may start. (*SKIP) and (*COMMIT) move it on. */
  nextStart = 0;

  constructor(
    readonly text: string,
    readonly searchStart: number,
    readonly mayBeEmpty: boolean,
    public stepsLeft: number,
  ) {}

  /** Whether the steps match here. */
  run(first: Step, start: number, captures: readonly number[]): boolean {
    [this.at, this.captures, this.frame] = [start, captures.with(0, start), undefined];
    let step: Step | undefined = first;
    for (let backtracks = 0; step !== MATCHED;) {
      if (--this.stepsLeft < 0) throw new MatchLimit(LIMITS.regexFullSteps);
      step = step(this);
      if (step) continue;
      const choice = this.choices.pop();
      if (!choice) return false;
      if (++backtracks > LIMITS.regexBacktracks.most) throw new MatchLimit(LIMITS.regexBacktracks);
      ({ step, at: this.at, captures: this.captures, frame: this.frame } = choice);
    }
    return true;
  }

  /** Notes a step to take from here if what follows fails. */
  otherwise(step: Step, mark?: string): void {
    if (this.choices.length > LIMITS.regexBacktracks.most) throw new MatchLimit(LIMITS.regexBacktracks);
    this.choices.push({ step, at: this.at, captures: this.captures, frame: this.frame, mark });
  }

  enter(role: Frame['role'], number = 0, resume?: Step): void {
    this.frame = { outer: this.frame, role, at: this.at, height: this.choices.length, number, resume };
  }

  leave(): Frame {
    const { frame } = this;
    if (!frame) throw new Error('a regular expression left a construct that it had not entered');
    this.frame = frame.outer;
    return frame;
  }

  innermost(test: (frame: Frame) => boolean): Frame | undefined {
    let { frame } = this;
    while (frame && !test(frame)) frame = frame.outer;
    return frame;
  }

  /** Forgets the choices made since there were `height` of them. */
  cut(height: number): void {
    if (height < this.choices.length) this.choices.length = height;
  }

  /** What a group holds now. */
  captured(group: number): string | undefined {
    const [start = -1, end = -1] = [this.captures[2 * group], this.captures[2 * group + 1]];
    return end < 0 ? undefined : this.text.slice(start, end);
  }
}
