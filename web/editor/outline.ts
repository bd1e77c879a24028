// Tokens to a tree of blocks and brackets. It knows nothing finer, since a macro or a branch of #IF may hold any part
// of a statement, and what is being typed is seldom whole.
import { Tree } from '@lezer/common';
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

export function outline(text: string): Tree {
  return new Outline(text).build();
}

class Outline {
  /** Four numbers for each node, children first, as `Tree.build` takes them. */
  private readonly buffer: number[] = [];
  private readonly outer: Frame[] = [];
  private frame: Frame = { kind: 'Program', closer: '', from: 0, start: 0 };

  constructor(private readonly text: string) {}

  build(): Tree {
    const { text, buffer } = this;
    const tokens = [...scan(text)];
    const code = tokens.filter(({ kind }) => kind !== 'Comment');
    let index = 0;
    const after = (distance = 1): Token | undefined => code[index + distance];
    for (const token of tokens) {
      if (token.kind === 'Comment') this.add('Comment', token);
      else {
        this.take({ token, text: text.slice(token.from, token.to), before: code[index - 1], after });
        index++;
      }
    }
    while (this.outer.length > 0) this.abandon(text.length);
    return Tree.build({ buffer, nodeSet: NODES, topID: idOf('Program'), length: text.length });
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
    for (let distance = 1, next; (next = after(distance)) && !/^(;|:=|IF|EMBED)$/.test(next.key); distance++) {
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
