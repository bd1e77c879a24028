// Tokens to a tree of blocks and brackets. It knows nothing finer, since a macro or a branch of #IF may hold any part
// of a statement, and what is being typed is seldom whole.
import { Tree, type PartialParse } from '@lezer/common';
import { closerAt, kindAt, type Place } from './meaning.js';
import { idOf, NODES, type Kind } from './nodes.js';
import { escapesIn, scan, type Token } from './scanner.js';

/** A block or a bracket that is still open. */
interface Frame {
  readonly kind: 'Program' | 'Block' | 'Brackets';
  readonly closer: string;
  readonly from: number;
  /** Where its children start in the buffer. */
  readonly start: number;
  /** Where the buffer has the name that a `:=` would define. */
  name?: number | undefined;
}

const BRACKETS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const CLOSERS = new Set([')', ']', '}', 'END', 'ENDMACRO', '#END', 'ENDC++', 'ENDEMBED']);

/** What is inside these need not be balanced, so no other closer reaches past them. */
const SEALED = new Set(['ENDMACRO', '#END']);

/** CodeMirror walks a tree by recursion, so what is nested deeper than this is left flat. */
const DEEPEST = 200;

/** In tokens. */
const LONGEST_HEADER = 200;

/** CodeMirror looks at the clock after so many tokens, and leaves the rest of a long text until it is idle. */
const STEP = 500;

export class Outline implements PartialParse {
  stoppedAt: number | null = null;
  /** Four numbers for each node, children first, as `Tree.build` takes them. */
  private readonly buffer: number[] = [];
  private readonly outer: Frame[] = [];
  private frame: Frame = { kind: 'Program', closer: '', from: 0, start: 0 };
  private readonly tokens: Iterator<Token, undefined>;
  /** The tokens that have been looked at, and not yet taken. */
  private readonly ahead: Token[] = [];
  private before: Token | undefined;
  private position = 0;

  /** `offset` is where the text starts in its document. */
  constructor(
    private readonly text: string,
    private readonly offset: number,
  ) {
    this.tokens = scan(text);
  }

  get parsedPos(): number {
    return this.offset + this.position;
  }

  stopAt(position: number): void {
    this.stoppedAt = position;
  }

  advance(): Tree | null {
    for (let count = 0; count < STEP; count++) {
      if (this.stoppedAt !== null && this.parsedPos >= this.stoppedAt) return this.finish(this.position);
      const token = this.ahead.shift() ?? this.tokens.next().value;
      if (!token) return this.finish(this.text.length);
      this.position = token.to;
      if (token.kind === 'Comment') this.add('Comment', token);
      else {
        this.take({ token, text: this.text.slice(token.from, token.to), before: this.before, after: this.peek });
        this.before = token;
      }
    }
    return null;
  }

  private readonly peek = (distance = 1): Token | undefined => {
    for (let index = 0, left = distance; ; index++) {
      const token = this.ahead[index] ?? this.tokens.next().value;
      if (!token) return undefined;
      this.ahead[index] = token;
      if (token.kind !== 'Comment' && --left === 0) return token;
    }
  };

  private finish(length: number): Tree {
    while (this.outer.length > 0) this.abandon(length);
    return Tree.build({ buffer: this.buffer, nodeSet: NODES, topID: idOf('Program'), length });
  }

  private take(place: Place): void {
    const { token, before } = place;
    const { key } = token;
    const closer = BRACKETS[key] ?? closerAt(place) ?? this.closerInContext(place);
    if (closer) this.open(token, closer);
    else if (CLOSERS.has(key) && (before?.key !== '.' || key !== 'END') && this.unwindTo(key, token)) {
      this.add(edge(token, 'End'), token);
      this.close(token.to);
    } else if (this.divides(place)) this.add(edge(token, 'Middle'), token);
    else this.addPlain(place);
  }

  /** The blocks that only the tokens some way off tell apart: an EMBED with a body, and a TRANSFORM's `IF … THEN`. */
  private closerInContext({ token, before, after }: Place): string | undefined {
    const isStatementIf = token.key === 'IF' && this.frame.closer === 'END' && before?.key !== ':=';
    if (!isStatementIf && token.key !== 'EMBED') return undefined;
    for (let distance = 1; distance < LONGEST_HEADER; distance++) {
      const next = after(distance);
      if (!next || /^(;|:=|IF|EMBED)$/.test(next.key)) break;
      if (isStatementIf ? next.key === 'THEN' : next.kind === 'Foreign') return isStatementIf ? 'END' : 'ENDEMBED';
    }
    return undefined;
  }

  private divides({ token, before }: Place): boolean {
    if (/^#EL(SE|SEIF|SIF|IF)$/.test(token.key)) return this.unwindTo('#END', token);
    return /^EL(SE|SEIF|SIF)$/.test(token.key) && this.frame.closer === 'END' && before?.key === ';';
  }

  private addPlain(place: Place): void {
    const { buffer, frame } = this;
    const { token, before } = place;
    const start = buffer.length;
    if (token.kind === 'String') for (const escape of escapesIn(token, this.text)) this.add('Escape', escape);
    const kind = kindAt(place);
    this.add(kind, token, start);
    if (token.key === ':=' && frame.name !== undefined) buffer[frame.name] = idOf('DefinedName');
    frame.name = (kind === 'Name' || kind === 'Builtin') && before?.key !== '.' ? start : undefined;
  }

  private open(token: Token, closer: string): void {
    const kind = token.kind === 'Bracket' ? 'Brackets' : 'Block';
    const start = this.buffer.length;
    this.add(edge(token, 'Start'), token);
    if (this.outer.length === DEEPEST) return;
    this.outer.push(this.frame);
    this.frame = { kind, closer, from: token.from, start };
  }

  /** Abandons what is open inside the frame that `closer` ends. It says whether there is such a frame in reach. */
  private unwindTo(closer: string, { from }: Token): boolean {
    const ends = (frame: Frame): boolean =>
      frame.closer === closer ||
      frame.closer === 'ENDMACRO' ||
      (!SEALED.has(closer) && (frame.closer === '#END' || (frame.kind === 'Block' && closer.length === 1)));
    const target = ends(this.frame) ? this.frame : this.outer.findLast(ends);
    if (target?.closer !== closer) return false;
    while (this.frame !== target) this.abandon(from);
    return true;
  }

  /** An error node at its end tells CodeMirror that what is typed next still belongs to the frame. */
  private abandon(at: number): void {
    this.add('Unclosed', { from: at, to: at });
    this.close(at);
  }

  private close(to: number): void {
    const { kind, from, start } = this.frame;
    this.add(kind, { from, to }, start);
    this.frame = this.outer.pop() ?? this.frame;
  }

  private add(kind: Kind, { from, to }: Pick<Token, 'from' | 'to'>, start = this.buffer.length): void {
    this.buffer.push(idOf(kind), from, to, this.buffer.length + 4 - start);
  }
}

function edge({ kind }: Token, side: 'Start' | 'Middle' | 'End'): Kind {
  return kind === 'Bracket' ? kind : `${kind === 'Directive' ? 'Control' : 'Block'}${side}`;
}
