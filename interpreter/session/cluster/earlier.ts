// What earlier cells have defined, as pieces of code that can be sent with none of those cells' actions.
import type { Token } from '../../compiler/syntax/token.js';
import { CompileError, fail } from '../../language/diagnostics/diagnostic.js';
import type { Source, Span } from '../../language/diagnostics/source.js';
import type { Definitions, Unit } from '../definitions.js';
import { expandedTokens } from '../expansion/expand.js';
import { reread } from '../expansion/reread.js';
import { mentionsIn, piecesOf, usesSymbols, type Piece } from './pieces.js';

export interface Passage extends Piece {
  /** For the expansion of a macro call or a template, where that was written. Otherwise it is sent as it was typed. */
  readonly origin?: Span | undefined;
}

interface Provider {
  readonly passage: Passage;
  /** Its name's place in the order in which names were first defined. */
  readonly rank: number;
}

export class Earlier {
  /** By a unit's tokens, which stay the same when it is read again. */
  private readonly passages = new Map<readonly Token[], readonly Passage[]>();
  private readonly given = new Set<Passage>();

  /** `definitions` already holds those of `cell`, which `cellNames` lists as far as its tokens tell. */
  constructor(
    private readonly definitions: Definitions,
    private readonly cell: Source,
    private readonly cellNames: ReadonlySet<string>,
  ) {}

  /** The latest of each directive that the cell does not give itself, and the imports whose names are not known. */
  standing(overrides: readonly Piece[]): Passage[] {
    const units = this.definitions.standing.filter(({ source }) => source !== this.cell);
    const passages = units.flatMap((unit) => this.passagesOf(unit));
    const kept = passages.filter(({ kind }) => kind === 'setting' || kind === 'import');
    const latest = new Map(kept.map((passage) => [subjectOf(passage), passage]));
    for (const piece of overrides) latest.delete(subjectOf(piece));
    for (const passage of latest.values()) this.given.add(passage);
    return [...latest.values()];
  }

  /** What some tokens need and has not been given yet, each passage after those that it needs in turn. */
  neededBy(tokens: readonly Token[]): Passage[] {
    const needed: Passage[] = [];
    const add = (provider: Provider): void => {
      if (this.given.has(provider.passage)) return;
      this.given.add(provider.passage);
      for (const other of this.providersFor(provider.passage.tokens)) {
        // ECL has no cycles, so one of these words names something else, such as a field: the one that looks ahead.
        if (other.rank <= provider.rank || !this.leadsTo(other, provider)) add(other);
      }
      needed.push(provider.passage);
    };
    this.providersFor(tokens).forEach(add);
    return needed;
  }

  private leadsTo(from: Provider, to: Provider): boolean {
    const reached = new Set([from.passage]);
    for (const { tokens } of reached) for (const { passage } of this.providersFor(tokens)) reached.add(passage);
    return reached.has(to.passage);
  }

  private providersFor(tokens: readonly Token[]): Provider[] {
    return mentionsIn(tokens).flatMap((key) => {
      const found = this.cellNames.has(key) ? undefined : this.definitions.originOf(key);
      if (!found || found.unit.source === this.cell) return [];
      const passages = this.passagesOf(found.unit);
      const passage =
        passages.find(({ names }) => names.some((name) => name.key === key)) ??
        passages.find(({ kind, origin }) => kind === 'import' || (kind === 'other' && !origin));
      return passage ? [{ passage, rank: found.rank }] : [];
    });
  }

  private passagesOf(unit: Unit): readonly Passage[] {
    const passages = this.passages.get(unit.tokens) ?? this.asTyped(unit) ?? this.expanded(unit);
    this.passages.set(unit.tokens, passages);
    return passages;
  }

  /** A macro call or #IF can be sent whole only if it has no actions, and all that it defined is still current. */
  private asTyped(unit: Unit): Passage[] | undefined {
    const pieces = piecesOf(unit.tokens).filter(({ kind }) => kind !== 'template');
    const isCurrent = [...unit.names].every((key) => this.definitions.originOf(key)?.unit.tokens === unit.tokens);
    const isWhole = pieces.length === 1 && isCurrent && !unit.hasActions;
    const isSafe = ({ kind }: Piece): boolean => kind === 'setting' || (kind === 'other' ? isWhole : !unit.hasActions);
    return pieces.every((piece) => isSafe(piece) && !usesSymbols(piece)) ? pieces : undefined;
  }

  private expanded(unit: Unit): Passage[] {
    const origin = { source: unit.source, start: unit.tokens[0]?.start ?? 0, end: unit.tokens.at(-1)?.end ?? 0 };
    try {
      return expansionOf(unit, this.definitions).map((piece) => ({ ...piece, origin }));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      throw error.withNote({ message: 'This is expanded here, to send its definitions alone.', span: origin });
    }
  }
}

/** What a unit's macros and directives come to now. */
export function expansionOf(unit: Unit, definitions: Definitions): Piece[] {
  const { trace } = reread(unit, definitions.view(unit.outer()).scope, { forgives: true });
  return piecesOf(expandedTokens(trace.root));
}

/** Equal for two directives of which the later replaces the earlier. */
function subjectOf({ kind, tokens }: Piece): string {
  const subject = kind === 'setting' ? tokens.slice(0, 3) : tokens.filter(({ key }) => key !== ';');
  return subject.map(({ key, text }) => (key === '#CONSTANT' ? '#STORED' : text.toUpperCase())).join(' ');
}

/** The code of an expansion. What has a meaning only where the macro was written cannot be spelled elsewhere. */
export function spelled(tokens: readonly Token[], origin: Span): string {
  if (tokens.some(({ kind, key }) => kind === 'tree' || key === '#$')) {
    fail('unsupported', 'What this defines cannot be sent to a cluster apart from the rest of it.', origin, {
      hint: 'Repeat it in the cell that needs it.',
    });
  }
  return tokens.map(({ text }) => text).join(' ');
}
