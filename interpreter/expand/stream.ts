import { fail } from '../diagnostics/diagnostic.js';
import { spanOf, type Token } from '../syntax/token.js';

/** How many tokens the expansions of one text may yield in all. */
export const EXPANSION_LIMIT = 10_000_000;

export interface FrameOptions {
  /** Asked when the tokens run out; true reads them again. It marks the frame as a loop that #BREAK can leave. */
  readonly repeat?: () => boolean;
  readonly onExit?: () => void;
}

interface Frame extends FrameOptions {
  readonly tokens: readonly Token[];
  position: number;
}

/** A stack of token runs: the text at the bottom, and above it each macro body, branch and loop that is being read. */
export class TokenStream {
  private readonly base: Frame;
  private readonly frames: Frame[] = [];
  private expanded = 0;

  constructor(tokens: readonly Token[]) {
    this.base = { tokens, position: 0 };
  }

  /** How many tokens of the text itself have been read. */
  get position(): number {
    return this.base.position;
  }

  /** Whether everything that was pushed has been read. */
  get atRest(): boolean {
    return this.current() === this.base;
  }

  next(): Token | undefined {
    const frame = this.current();
    const token = frame.tokens[frame.position];
    if (!token) return undefined;
    frame.position++;
    if (frame !== this.base && ++this.expanded > EXPANSION_LIMIT) {
      const limit = EXPANSION_LIMIT.toLocaleString('en');
      fail('expansion-limit', `The expansion was stopped at its limit of ${limit} tokens.`, spanOf(token));
    }
    return token;
  }

  /** The next token, unless a loop ends before it. Looking has no effect. */
  peek(): Token | undefined {
    const frame = this.frames.findLast((each) => each.position < each.tokens.length || each.repeat) ?? this.base;
    return frame.tokens[frame.position];
  }

  /** The next token of the run that is being read, for structures that must end in the text where they began. */
  nextInFrame(): Token | undefined {
    const frame = this.frames.at(-1) ?? this.base;
    return frame.position < frame.tokens.length ? frame.tokens[frame.position++] : undefined;
  }

  push(tokens: readonly Token[], options?: FrameOptions): void {
    this.frames.push({ tokens, position: 0, ...options });
  }

  /** Abandons the innermost loop and all above it. Returns false when there is none. */
  leaveLoop(): boolean {
    const loop = this.frames.findLastIndex((frame) => frame.repeat);
    while (loop >= 0 && this.frames.length > loop) this.frames.pop()?.onExit?.();
    return loop >= 0;
  }

  private current(): Frame {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      if (frame.position < frame.tokens.length) return frame;
      if (frame.repeat?.()) frame.position = 0;
      else this.frames.pop()?.onExit?.();
    }
    return this.base;
  }
}
