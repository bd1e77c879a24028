import { present } from '../diagnostics/diagnostic.js';
import { LIMITS } from '../diagnostics/limits.js';
import { EclError } from '../values/error.js';
import type { Row } from '../values/value.js';
import { AutomatonBuilder, type Automaton } from './automaton.js';
import { Backtracker, type Path } from './backtracker.js';
import { codesOf, type Subject } from './characters.js';
import { Dfa } from './dfa.js';
import type { Grammar, Pattern } from './grammar.js';
import type { Callbacks, MatchNode } from './match.js';
import { choosesOne, isBetter, lengthOf, type ParseOptions } from './options.js';
import { Productions, type Production } from './productions.js';
import { Layer, linksOf, type Link, type Vertex } from './stack.js';
import { buildTable, END, type State } from './table.js';

interface Token {
  readonly number: number;
  readonly start: number;
  readonly end: number;
}

/** The lexer and the table for PARSE with the option PARSE. They serve any number of texts. */
export class TomitaTables {
  readonly start: State;
  private readonly tokens: Dfa;
  private readonly separator: Dfa | undefined;
  private readonly terminators: ReadonlySet<number | undefined>;
  private readonly builder: AutomatonBuilder;
  private readonly automata = new Map<Pattern, Automaton>();

  constructor(grammar: Grammar) {
    const productions = new Productions(grammar);
    if (grammar.separator && !productions.isLexical(grammar.separator))
      throw new EclError('With the option PARSE, the pattern of SKIP can hold only characters, choices and repeats.');
    this.start = buildTable(productions);
    this.tokens = new Dfa(productions.tokens, grammar);
    this.separator = grammar.separator && new Dfa([grammar.separator], grammar);
    this.terminators = new Set(codesOf(grammar.terminators, grammar.alphabet));
    this.builder = new AutomatonBuilder({ ...grammar, separator: undefined });
  }

  /** Every kind of token that gives the longest match after any separator, and those that end before a terminator. */
  tokensAt({ codes }: Subject, position: number): Token[] {
    let start = position;
    this.separator?.scan(codes, position, codes.length, (end) => (start = end));
    if (start === codes.length) return [{ number: END, start, end: start }];
    let found: Token[] = [];
    this.tokens.scan(codes, start, codes.length, (end, accepted) => {
      if (end === start) return;
      found = found.filter((token) => this.terminators.has(codes[token.end]));
      for (const number of accepted) found.push({ number, start, end });
    });
    return found;
  }

  automatonOf(pattern: Pattern): Automaton {
    if (!this.automata.has(pattern)) this.automata.set(pattern, this.builder.automatonOf(pattern));
    return present(this.automata.get(pattern));
  }
}

/** Tomita's generalised LR parser, on one text. Its stacks share what they have in common, one layer for each position. */
export class TomitaParser {
  private readonly layers = new Map<number, Layer>();
  private readonly accepted: Path[] = [];
  private readonly backtracker: Backtracker;
  private reductions = 0;

  constructor(
    private readonly tables: TomitaTables,
    private readonly subject: Subject,
    private readonly callbacks: Callbacks,
    private readonly options: ParseOptions,
  ) {
    this.backtracker = new Backtracker(subject, callbacks);
  }

  matches(): Path[] {
    const { tables, subject } = this;
    const scans = this.options.scan !== 'whole';
    this.layerAt(0).begin(tables.start);
    for (let at = 0; at <= subject.codes.length; at++) {
      const layer = this.layers.get(at);
      if (!layer) continue;
      this.backtracker.reach(at);
      const tokens = tables.tokensAt(subject, at);
      // A match may end, and another start, after any token.
      const endsEarly = scans && tokens[0]?.number !== END;
      for (const token of tokens) {
        this.read(layer, token, at, tokens.length === 1 && !endsEarly);
        if (scans && token.end > at) this.layerAt(token.end).begin(tables.start);
      }
      if (endsEarly) this.read(layer, { number: END, start: at, end: at }, at, tokens.length === 0);
      if (scans && tokens.length === 0) this.layerAt(at + 1).begin(tables.start);
      this.layers.delete(at);
    }
    return select(this.accepted, this.options);
  }

  private newLayer(): Layer {
    return new Layer(this.options.takesBest);
  }

  private layerAt(position: number): Layer {
    if (!this.layers.has(position)) this.layers.set(position, this.newLayer());
    return present(this.layers.get(position));
  }

  /** Reductions depend on the token, so they go into the layer itself only if no other token will be read from it. */
  private read(layer: Layer, token: Token, at: number, isOnlyToken: boolean): void {
    const reduced = isOnlyToken ? layer : this.newLayer();
    let late = this.newLayer();
    this.reductions = 0;
    for (const source of new Set([layer, reduced])) this.reduceAll(source, reduced, late, token, at);
    while (late.vertices.size > 0) {
      const round = late;
      this.reduceAll(round, round, (late = this.newLayer()), token, at);
      reduced.absorb(round);
    }
    const node = { id: 0, name: '', start: token.start, end: token.end, children: [] };
    for (const vertex of [...new Set([layer, reduced])].flatMap(({ vertices }) => [...vertices.values()])) {
      const target = vertex.state.moves.get(token.number);
      if (target) this.layerAt(token.end).add(target, { node, penalty: 0, spanning: [], below: vertex });
      if (token.number === END && vertex.state.accepts) for (const link of linksOf(vertex)) this.accepted.push(link);
    }
  }

  /** A reduction that leads to a vertex which has had its turn goes into `late`, for another round. */
  private reduceAll(source: Layer, output: Layer, late: Layer, token: Token, at: number): void {
    const done = new Set<State>();
    for (const vertex of source.vertices.values()) {
      if (source === output) done.add(vertex.state);
      for (const production of vertex.state.reductions.get(token.number) ?? []) {
        eachPath(vertex, production.steps.length, [], (below, parts) => {
          const path = this.derive(production, parts, at);
          const target = present(below.state.moves.get(production.head));
          if (path) (done.has(target) ? late : output).add(target, { ...path, below });
        });
      }
    }
  }

  private derive(
    { head, penalty, callback }: Production,
    parts: readonly Link[],
    at: number,
  ): Omit<Link, 'below'> | undefined {
    // Every reading of a text is kept, and their number can grow exponentially.
    if (++this.reductions > LIMITS.tomitaReductions.most) {
      throw new EclError(
        `The grammar is too ambiguous: it reads the text up to character ${at} in more than ${LIMITS.tomitaReductions.most} ways.`,
      );
    }
    const children = placeEmptyNodes(parts.map(({ node }) => node));
    const [start, end] = [children[0]?.start ?? at, children.at(-1)?.end ?? at];
    const spanning = parts.flatMap((part) => (lengthOf(part) === end - start ? part.spanning : []));
    // A rule that derives itself with no more text would give readings without end.
    if (spanning.includes(head)) return undefined;
    const node = { id: head.rule?.id ?? 0, name: head.rule?.name ?? '', start, end, children };
    if (head.condition && !this.passes(head.condition, node)) return undefined;
    const row =
      callback === undefined
        ? children.find((child) => child.row)?.row
        : (present(this.callbacks[callback])({ subject: this.subject, top: node }) as Row | undefined);
    if (callback !== undefined && !row) return undefined;
    const total = parts.reduce((sum, part) => sum + part.penalty, penalty);
    return { node: { ...node, row }, penalty: total, spanning: [head, ...spanning] };
  }

  private passes(condition: Pattern, node: MatchNode): boolean {
    const { tables, backtracker, subject } = this;
    if (condition.kind !== 'checked')
      return (
        backtracker.search(tables.automatonOf(condition), node.start, { start: 0, end: subject.codes.length }) !==
        undefined
      );
    const { check } = condition;
    return backtracker.holds(check, check.kind === 'in' ? tables.automatonOf(check.test) : [], node);
  }
}

function eachPath(
  vertex: Vertex,
  length: number,
  parts: readonly Link[],
  visit: (below: Vertex, parts: readonly Link[]) => void,
): void {
  if (length === 0) visit(vertex, parts);
  else for (const link of linksOf(vertex)) eachPath(link.below, length - 1, [link, ...parts], visit);
}

/** A rule that matched nothing lies at the start of the next text that was matched, or else at the end of the last. */
function placeEmptyNodes(nodes: readonly MatchNode[]): readonly MatchNode[] {
  const isEmpty = ({ start, end }: MatchNode): boolean => start === end;
  const last = nodes.findLast((node) => !isEmpty(node));
  if (!last || !nodes.some(isEmpty)) return nodes;
  const moved = (node: MatchNode, at: number): MatchNode => ({
    ...node,
    start: at,
    end: at,
    children: node.children.map((child) => moved(child, at)),
  });
  return nodes.map((node, index) =>
    isEmpty(node) ? moved(node, nodes.slice(index).find((next) => !isEmpty(next))?.start ?? last.end) : node,
  );
}

/** Applies the options that say where matches may start and which to prefer. */
function select(found: readonly Path[], options: ParseOptions): Path[] {
  const { scan, takesFirst, choosesMany } = options;
  const inOrder = (a: Path, b: Path): number =>
    a.node.start - b.node.start || a.penalty - b.penalty || lengthOf(a) - lengthOf(b);
  const kept: Path[] = [];
  // The match from the latest position that the next must not overlap.
  let leader: Path | undefined;
  for (const path of scan === 'whole' ? found : found.toSorted(inOrder)) {
    const isNewStart = path.node.start !== leader?.node.start;
    if (leader && isNewStart && scan === 'none') break;
    if (!isNewStart && takesFirst) continue;
    if (leader && choosesOne(options) && !(isNewStart && choosesMany)) {
      if (isBetter(path, leader, options)) kept[kept.length - 1] = leader = path;
    } else if (!(leader && isNewStart && scan === 'next' && path.node.start < leader.node.end)) {
      kept.push(path);
      if (!leader || isNewStart || path.node.end < leader.node.end) leader = path;
    }
  }
  return kept;
}
