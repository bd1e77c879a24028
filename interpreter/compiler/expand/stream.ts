import { fail } from '../../language/diagnostics/diagnostic.js';
import { amountOf, LIMITS } from '../../language/diagnostics/limits.js';
import type { Span } from '../../language/diagnostics/source.js';
import { spanOf, type Token } from '../syntax/token.js';

export interface FrameOptions {
  /** Called when the frame is left, in whatever way. */
  readonly onExit?: (() => void) | undefined;
  /** Called when the tokens have run out, to push the next round. It marks a loop, which #BREAK can leave. */
  readonly nextRound?: (() => void) | undefined;
}

interface Frame extends FrameOptions {
  readonly tokens: readonly Token[];
  position: number;
}

/** A stack of token runs: the text at the bottom, and above it each macro body, branch and loop that is being read. */
export class TokenStream {
  private readonly base: Frame;
  private readonly frames: Frame[] = [];
  private spent = 0;

  constructor(tokens: readonly Token[]) {
    this.base = { tokens, position: 0 };
  }

  /** How many tokens of the text itself have been read. */
  get position(): number {
    return this.base.position;
  }

  /** How many frames lie above the text. */
  get height(): number {
    return this.frames.length;
  }

  /** Leaves the frames that are finished, and says whether that was all of them. */
  settle(): boolean {
    for (let top = this.top; top !== this.base && isSpent(top) && !top.nextRound; top = this.top) this.pop();
    return this.top === this.base;
  }

  next(): Token | undefined {
    for (let top = this.top; top !== this.base && isSpent(top); top = this.top) {
      this.pop();
      top.nextRound?.();
    }
    return this.nextInFrame();
  }

  /** The next token, unless a macro or a round of a loop ends before it. Looking has no effect. */
  peek(): Token | undefined {
    const frame = this.frames.findLast((each) => !isSpent(each) || each.onExit) ?? this.base;
    return frame.tokens[frame.position];
  }

  /** The next token of the run that is being read, for structures that must end in the text where they began. */
  nextInFrame(): Token | undefined {
    const { top } = this;
    return isSpent(top) ? undefined : top.tokens[top.position++];
  }

  /** Marks this place. The result gives the tokens of the current run that have been read since, as they were written. */
  mark(): () => readonly Token[] {
    const frame = this.top;
    const start = frame.position;
    return () => frame.tokens.slice(start, frame.position);
  }

  push(tokens: readonly Token[], options?: FrameOptions): void {
    this.frames.push({ tokens, position: 0, onExit: options?.onExit, nextRound: options?.nextRound });
  }

  /** Counts tokens that are about to be made, and stops an expansion that has grown out of bounds. */
  spend(count: number, at: Span): void {
    if ((this.spent += count) <= LIMITS.expandedTokens.most) return;
    const message = `The expansion was stopped at its limit of ${amountOf(LIMITS.expandedTokens)}.`;
    fail('expansion-limit', message, spanOf(at));
  }

  /** Abandons every frame above this height. */
  cutTo(height: number): void {
    while (this.frames.length > height) this.pop();
  }

  /** Abandons the innermost loop and all above it. Returns false when there is none. */
  leaveLoop(): boolean {
    const loop = this.frames.findLastIndex((frame) => frame.nextRound);
    if (loop >= 0) this.cutTo(loop);
    return loop >= 0;
  }

  private get top(): Frame {
    return this.frames.at(-1) ?? this.base;
  }

  private pop(): void {
    this.frames.pop()?.onExit?.();
  }
}

function isSpent({ tokens, position }: Frame): boolean {
  return position >= tokens.length;
}
