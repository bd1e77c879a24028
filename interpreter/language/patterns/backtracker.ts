import { present } from '../diagnostics/diagnostic.js';
import { LIMITS, overLimit } from '../diagnostics/limits.js';
import { EclError } from '../values/error.js';
import type { Automaton, Step } from './automaton.js';
import type { Subject } from './characters.js';
import type { Check } from './grammar.js';
import { endOf, type Callbacks, type MatchNode } from './match.js';
import type { Position } from './positions.js';

/** The part of the text that FIRST and LAST refer to, and beyond which nothing is read. */
export interface Bounds {
  readonly start: number;
  readonly end: number;
}

/** One way in which a pattern matches. */
export interface Path {
  readonly node: MatchNode;
  readonly penalty: number;
}

interface Chain<T> {
  readonly item: T;
  readonly rest: Chain<T> | undefined;
}

/** A node of the tree that has been started. Its children are listed from the latest. */
interface OpenNode {
  readonly start: number;
  readonly children: Chain<MatchNode> | undefined;
  readonly parent: OpenNode | undefined;
}

/** A rule or a round of a counted repeat that is being matched. */
interface Call {
  readonly from: Position<Step>;
  readonly at: number;
  readonly round: number;
  readonly caller: Call | undefined;
}

/** All that is known on one path. It is immutable, so going back is just taking up an older one. */
interface Progress {
  readonly at: number;
  readonly penalty: number;
  readonly open: OpenNode;
  readonly call: Call | undefined;
}

interface Attempt {
  readonly position: Position<Step>;
  readonly progress: Progress;
  /** The positions passed since a character was last read. To come to one again would be to loop for ever. */
  readonly idle: Chain<Attempt> | undefined;
}

const STEPS_A_CHARACTER = 20_000;

/** Finds the paths through an automaton, depth first. It keeps its own stack, so a long text cannot overflow any. */
export class Backtracker {
  private steps = 0;
  private reached = 0;

  constructor(
    private readonly subject: Subject,
    private readonly callbacks: Callbacks,
  ) {}

  /** Tells how far the search of the text has come. Each character that it passes gives back some steps. */
  reach(position: number): void {
    this.steps = Math.max(0, this.steps - STEPS_A_CHARACTER * (position - this.reached));
    this.reached = position;
  }

  /** The first path from `at` that `accept` takes. */
  search(
    automaton: Automaton,
    at: number,
    bounds: Bounds,
    accept: (path: Path) => boolean = () => true,
  ): Path | undefined {
    const pending: Attempt[] = [];
    const open = { start: at, children: undefined, parent: undefined };
    const start: Progress = { at, penalty: 0, open, call: undefined };
    for (const position of automaton.toReversed()) pending.push({ position, progress: start, idle: undefined });
    let current: Attempt | undefined;
    // What is offered last is tried first.
    const offer = (positions: Automaton, progress: Progress): void => {
      const idle = current?.progress.at === progress.at ? { item: current, rest: current.idle } : undefined;
      for (let index = positions.length - 1; index >= 0; index--) {
        if (++this.steps > LIMITS.parseSteps.most) throw tooManyWays(this.reached);
        const position = present(positions[index]);
        if (!hasPassed(idle, position, progress)) pending.push({ position, progress, idle });
      }
    };
    while ((current = pending.pop())) {
      const { position, progress } = current;
      if (position.step.kind !== 'end' || progress.call) this.take(position, progress, bounds, offer);
      else {
        const path = { node: nodeOf(progress), penalty: progress.penalty };
        if (accept(path)) return path;
      }
    }
    return undefined;
  }

  private take(position: Position<Step>, progress: Progress, bounds: Bounds, offer: Offer): void {
    const { step, next } = position;
    const { at } = progress;
    const { codes } = this.subject;
    switch (step.kind) {
      case 'characters': {
        const end = at + step.tests.length;
        if (end <= bounds.end && step.tests.every((test, index) => test(present(codes[at + index]))))
          offer(next, { ...progress, at: end });
        return;
      }
      case 'longest':
        step.dfa.scan(codes, at, bounds.end, (end) => {
          offer(next, { ...progress, at: end });
        });
        return;
      case 'first':
      case 'last':
        if (at === (step.kind === 'first' ? bounds.start : bounds.end)) offer(next, progress);
        return;
      case 'before':
      case 'after':
        if (this.looksAround(step, at, bounds) !== step.isNegated) offer(next, progress);
        return;
      case 'penalty':
        offer(next, { ...progress, penalty: progress.penalty + step.cost });
        return;
      case 'token': {
        const after = this.afterToken(step, progress, bounds);
        if (after) offer(next, after);
        return;
      }
      case 'open':
        offer(next, opened(progress));
        return;
      case 'close': {
        const node = nodeOf(progress);
        if (this.holds(step.check, step.test, node)) offer(next, closed(progress, node));
        return;
      }
      case 'rule':
        refuseLeftRecursion(step, progress);
        offer(step.body(), { ...opened(progress), call: { from: position, at, round: 0, caller: progress.call } });
        return;
      case 'repeat':
        startRound(position, 0, progress, offer);
        return;
      case 'end':
        finishCall(present(progress.call), progress, offer);
    }
  }

  private afterToken(
    { body, separator }: Step & { kind: 'token' },
    progress: Progress,
    bounds: Bounds,
  ): Progress | undefined {
    const token = this.search(body, progress.at, bounds);
    const gap = token && separator && this.search(separator, token.node.end, bounds);
    if (!token || (separator && !gap)) return undefined;
    const nodes = gap ? [...token.node.children, { ...gap.node, isSeparator: true }] : token.node.children;
    return {
      ...progress,
      at: (gap ?? token).node.end,
      penalty: progress.penalty + token.penalty + (gap?.penalty ?? 0),
      open: nodes.reduce(withChild, progress.open),
    };
  }

  private looksAround({ kind, test, reach }: Step & { kind: 'before' | 'after' }, at: number, bounds: Bounds): boolean {
    if (kind === 'before') return this.search(test, at, { start: at, end: bounds.end }) !== undefined;
    for (let from = at; from >= Math.max(bounds.start, at - reach); from--) {
      if (this.spans(test, from, { start: bounds.start, end: at })) return true;
    }
    return false;
  }

  /** `test` is the automaton for the pattern of an IN. */
  holds(check: Check, test: Automaton, node: MatchNode): boolean {
    const [start, end] = [node.start, endOf(node)];
    if (check.kind === 'length') return end - start >= check.least && end - start <= check.most;
    if (check.kind === 'in') return this.spans(test, start, { start, end }) !== check.isNegated;
    return present(this.callbacks[check.callback])({ subject: this.subject, top: node }) === true;
  }

  private spans(test: Automaton, from: number, bounds: Bounds): boolean {
    return this.search(test, from, bounds, ({ node }) => node.end === bounds.end) !== undefined;
  }
}

type Offer = (positions: Automaton, progress: Progress) => void;

function tooManyWays(position: number): EclError {
  const problem = `The pattern can match in too many ways: at character ${position + 1} of a text, it has taken`;
  const advice = 'Make its repeated parts TOKENs, or keep its alternatives from matching the same text.';
  return new EclError(`${problem} ${overLimit(LIMITS.parseSteps)}. ${advice}`);
}

function hasPassed(idle: Chain<Attempt> | undefined, position: Position<Step>, { call }: Progress): boolean {
  for (let link = idle; link; link = link.rest) {
    if (link.item.position === position && link.item.progress.call === call) return true;
  }
  return false;
}

function refuseLeftRecursion({ rule }: Step & { kind: 'rule' }, { at, call }: Progress): void {
  for (let active = call; rule.isRecursive && active?.at === at; active = active.caller) {
    if (active.from.step.kind === 'rule' && active.from.step.rule === rule)
      throw new EclError(`The rule ${rule.name} starts with itself. Add the option PARSE, which allows that.`);
  }
}

/** Goes on from a counted repeat that has matched `done` times. */
function startRound(from: Position<Step>, done: number, progress: Progress, offer: Offer): void {
  if (from.step.kind !== 'repeat') return;
  const { repeat, body } = from.step;
  const mayStop = done >= repeat.least;
  if (mayStop && !repeat.isMinimal) offer(from.next, progress);
  if (done < repeat.most)
    offer(body, { ...progress, call: { from, at: progress.at, round: done + 1, caller: progress.call } });
  if (mayStop && repeat.isMinimal) offer(from.next, progress);
}

function finishCall({ from, at, round, caller }: Call, inner: Progress, offer: Offer): void {
  const progress = { ...inner, call: caller };
  const { step } = from;
  if (step.kind === 'rule')
    offer(from.next, closed(progress, { ...nodeOf(progress), id: step.rule.id, name: step.rule.name }));
  else if (step.kind === 'repeat' && (progress.at > at || round <= step.repeat.least))
    startRound(from, round, progress, offer);
}

function opened(progress: Progress): Progress {
  return { ...progress, open: { start: progress.at, children: undefined, parent: progress.open } };
}

function closed(progress: Progress, node: MatchNode): Progress {
  return { ...progress, open: withChild(present(progress.open.parent), node) };
}

function withChild(open: OpenNode, item: MatchNode): OpenNode {
  return { ...open, children: { item, rest: open.children } };
}

function nodeOf({ open, at }: Progress): MatchNode {
  const children: MatchNode[] = [];
  for (let link = open.children; link; link = link.rest) children.push(link.item);
  return { id: 0, name: '', start: open.start, end: at, children: children.reverse() };
}
