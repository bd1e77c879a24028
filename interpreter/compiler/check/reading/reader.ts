import { attempt, fail, present } from '../../../language/diagnostics/diagnostic.js';
import { LIMITS } from '../../../language/diagnostics/limits.js';
import { joinSpans, type Source, type Span } from '../../../language/diagnostics/source.js';
import { Expander } from '../../expand/expander.js';
import type { Symbols } from '../../expand/symbols.js';
import { parseExpression, parseStatement, reportTooDeep } from '../../syntax/parser.js';
import { STRUCTURE_WORDS } from '../../syntax/reserved-words.js';
import { reportReserved } from '../../syntax/syntax-error.js';
import { makeToken, nesting, spanOf, type Token } from '../../syntax/token.js';
import type { Definition, Expression, Statement } from '../../syntax/tree.js';
import { Table, type Declarations } from '../core/name-table.js';
import { check } from '../core/recursion.js';
import type { Names, Scope } from '../core/scope.js';
import { declare } from '../scopes/definitions.js';
import { expansionHost } from './expansion-host.js';
import { Fragment, ProbeReached, withSelf } from './fragment.js';
import { standsAsName } from './refusals/new-names.js';
import { Review, reviewSemicolons, type Block } from './refusals/review.js';

/** What may end a run of tokens, when it stands outside all brackets and records. */
type Ends = ReadonlySet<string>;

const TOP_LEVEL: Ends = new Set([';']);
const IN_BLOCK: Ends = new Set([';', 'END']);
const IN_TRANSFORM: Ends = new Set([';', ',', 'END']);
const IN_BRANCH: Ends = new Set([';', 'END']);
const IN_CONDITION: Ends = new Set([';', 'THEN']);
const IN_BRACKETS: Ends = new Set([';', ',', ')']);

interface ReadStatement {
  readonly statement: Statement | undefined;
  readonly end: Token | undefined;
}

const ELSES: Ends = new Set(['ELSE', 'ELSEIF', 'ELSIF']);

/** Statements that end at their closing bracket, with no semicolon. */
const SELF_CLOSING = new Set([
  'SKIP',
  '#OPTION',
  '#WORKUNIT',
  '#STORED',
  '#CONSTANT',
  '#LINK',
  '#ONWARNING',
  '#WEBSERVICE',
]);

/** The text of a function whose directives may read the layout of a VIRTUAL DATASET, with no list of parameters. */
interface Template {
  readonly tokens: readonly Token[];
  readonly symbols: Symbols;
}

/** Expanded tokens, and the one that ended them, which is undefined when the text ran out. */
interface Run {
  readonly tokens: Token[];
  readonly end: Token | undefined;
  readonly template: Template | undefined;
}

const templates = new WeakMap<Definition, Template>();

/** As on the platform, the first reading of a template only finds its end. Each call reads it again. */
export function readForCall(definition: Definition, scope: Scope): Definition {
  const template = templates.get(definition);
  if (!template) return definition;
  const reader = new Reader(definition.span.source, template.tokens, template.symbols, { isRepeat: true });
  const { statement } = reader.readStatement(scope);
  return statement?.kind === 'definition'
    ? { ...definition, value: statement.value, services: statement.services }
    : definition;
}

/**
 * Reads a text one statement at a time: it expands tokens until a statement is whole, and parses it. The caller checks
 * that statement before it asks for the next, so directives see the definitions above them.
 *
 * A block structure repeats this for its members, in a scope of its own. Members are declared there but checked only
 * if a directive needs them. The result is a tree with no macros left, which can be checked any number of times.
 */
export class Reader {
  readonly expander: Expander;
  /** The unfinished statements and arguments that enclose the point of reading, innermost last. */
  private readonly fragments: Fragment[] = [];
  private readonly endOfText: Span;
  /** The token that ended the latest run, which after a block is the block's last. */
  private lastEnd: Token | undefined;
  private readonly review: Review;

  /**
   * With `forgives`, a statement that does not parse is passed over, as suits code that is still being typed.
   * With `isRepeat`, the text has been read before, and its warnings given.
   */
  constructor(
    source: Source,
    tokens: readonly Token[],
    symbols: Symbols,
    private readonly options: {
      readonly forgives?: boolean;
      readonly isImported?: boolean;
      readonly isRepeat?: boolean;
      /** Is shown each member of a block structure before it is declared, with the scope that it stands in. */
      readonly onMember?: (statement: Statement, scope: Scope) => void;
    } = {},
  ) {
    const last = tokens.at(-1);
    this.endOfText = last ? { ...spanOf(last), start: last.end } : { source, start: 0, end: 0 };
    const host = expansionHost(this.fragments, () => this.readArgument());
    this.review = new Review(options.isImported === true);
    this.expander = new Expander(tokens, symbols, host);
  }

  *statements(declarations: Declarations): Generator<Statement> {
    for (let more = true; more;) {
      const { statement, end } = this.readStatement(declarations.scope);
      if (statement) yield statement;
      more = end !== undefined;
    }
  }

  /** Reads up to the next top-level semicolon. `end` is undefined when the text ran out. */
  readStatement(scope: Scope): ReadStatement {
    this.review.begin(scope);
    return this.readStatementIn(undefined, scope, TOP_LEVEL);
  }

  private readStatementIn(block: Block | undefined, scope: Scope, ends: Ends): ReadStatement {
    const { tokens, end, template } = this.collect(scope, ends, true);
    if (tokens.length === 0) return { statement: undefined, end };
    if (end?.key === 'THEN') {
      const statement = this.readConditional(present(tokens[0]), { tokens: tokens.slice(1), end }, scope);
      return { statement, end: { ...end, key: ';' } };
    }
    const parse = (): Statement => parseStatement(withRuleType(tokens, scope), end ?? this.endOfText);
    if (this.options.forgives) return { statement: attempt(parse), end };
    const statement = parse();
    if (!this.options.isRepeat) this.review.statement(statement, scope, block, end);
    reviewSemicolons(tokens, scope);
    if (template && statement.kind === 'definition') templates.set(statement, template);
    return { statement, end };
  }

  private scopeHere(): Scope {
    const fragment = this.fragments.at(-1);
    if (!fragment) throw new Error('nothing is being read');
    return fragment.scopeAtEnd();
  }

  private readArgument(): { expression: Expression; isLast: boolean } {
    const { tokens, end } = this.collect(this.scopeHere(), IN_BRACKETS, false);
    const expression = parseExpression(tokens, end ?? this.endOfText);
    if (end?.key !== ',' && end?.key !== ')')
      fail('syntax', "Expected ',' or ')' after this argument.", expression.span);
    return { expression, isLast: end.key === ')' };
  }

  private collect(scope: Scope, ends: Ends, isStatement: boolean): Run {
    const fragment = new Fragment(scope.with({ isEager: false }));
    const { tokens } = fragment;
    this.fragments.push(fragment);
    let brackets = 0;
    let records = 0;
    let end: Token | undefined;
    let template: (() => Template) | undefined;
    while ((end = this.expander.next())) {
      if (this.fragments.length > LIMITS.syntaxDepth.most) reportTooDeep(end);
      const previous = tokens.at(-1);
      const key = previous?.key === '.' ? '' : end.key;
      if (STRUCTURE_WORDS.has(key) && standsAsName(tokens, scope)) reportReserved(end);
      const isOutermost = brackets <= 0 && records === 0;
      if (isOutermost && ends.has(key) && !(key === ',' && tokens[0]?.key === 'IMPORT')) break;
      if (isStatement && isOutermost && divides(key, tokens, ends)) break;
      if (end.tree?.kind === 'probe') throw new ProbeReached(fragment.scopeAtEnd());
      if (isOutermost && key === ':=') {
        fragment.enterDefinition(end);
        template ??= this.beginTemplate(fragment.templateHeader(), end);
      }
      if (brackets === 0 && (key === 'RECORD' || key === 'IFBLOCK')) records++;
      if (isOutermost && key === 'SERVICE' && previous?.key === ':=' && this.opensService()) records++;
      if (brackets === 0 && key === 'END' && records > 0) records--;
      brackets += nesting(end);
      const block = this.readBlock(key, end);
      fragment.push(block ? makeToken('tree', end.text, joinSpans(end, this.lastEnd ?? end), block) : end);
      if (isStatement && brackets === 0 && key === ')' && SELF_CLOSING.has(tokens[0]?.key ?? '')) {
        end = { ...end, key: ';' };
        break;
      }
    }
    this.fragments.pop();
    this.lastEnd = end;
    return { tokens, end, template: fragment.hasGuessed ? template?.() : undefined };
  }

  private beginTemplate(header: readonly Token[] | undefined, mark: Token): (() => Template) | undefined {
    if (!header) return undefined;
    const [body, symbols] = [this.expander.stream.mark(), this.expander.levels.saveVisible()];
    return () => ({ tokens: [...header, mark, ...body()], symbols });
  }

  /** SERVICE may also be a name. */
  private opensService(): boolean {
    const next = this.expander.stream.peek();
    return next?.key === ':' || next?.key === '{' || next?.kind === 'word' || next?.kind === 'directive';
  }

  /** Reads the rest of the block structure that `opener` begins, if it begins one. */
  private readBlock(key: string, opener: Token): Expression | undefined {
    switch (key) {
      case 'FUNCTION':
        return { kind: 'function', ...this.readMembers(opener, this.scopeHere(), IN_BLOCK) };
      case 'MODULE':
      case 'INTERFACE':
        return this.readModule(opener);
      case 'TRANSFORM':
        return this.readTransform(opener);
      case 'TYPE':
        return this.readAlienType(opener);
      default:
        return undefined;
    }
  }

  private readModule(opener: Token): Expression {
    const bases = this.expander.accept('(') ? this.readArguments() : [];
    const options: Expression[] = [];
    while (this.expander.accept(',')) {
      const word = this.expander.next();
      const bracket = this.expander.accept('(');
      const tokens = [...(word ? [word] : []), ...(bracket ? this.expander.readBracketed(bracket) : [])];
      options.push(parseExpression(tokens, this.endOfText));
    }
    const outer = this.scopeHere();
    const scope = outer.enter(inheritedNames(bases, outer));
    const isInterface = opener.key === 'INTERFACE';
    return { kind: 'module', isInterface, bases, options, ...this.readMembers(opener, scope, IN_BLOCK) };
  }

  /** TYPE is also a common name for a field, so it opens a structure only after `:=` and before a definition. */
  private readAlienType(opener: Token): Expression | undefined {
    const next = this.expander.stream.peek()?.key ?? '';
    const startsDefinition = /^[A-Z_]/.test(next) && !/^(?:AND|OR|NOT|IN|BETWEEN|DIV|END|ENDMACRO)$/.test(next);
    if (this.fragments.at(-1)?.tokens.at(-1)?.key !== ':=' || !startsDefinition) return undefined;
    const block = this.readMembers(opener, this.scopeHere(), IN_BLOCK);
    const members = { kind: 'module', isInterface: false, bases: [], options: [], ...block } as const;
    return { kind: 'alien', members, span: block.span };
  }

  private readTransform(opener: Token): Expression {
    const scope = this.scopeHere();
    if (!this.expander.accept('(')) {
      const declared = this.fragments.at(-1)?.declaredType;
      return { kind: 'transform', result: null, ...this.readMembers(opener, withSelf(scope, declared), IN_TRANSFORM) };
    }
    const { tokens, end } = this.collect(scope, IN_BRACKETS, false);
    const result = parseExpression(tokens, end ?? this.endOfText);
    if (end?.key === ')') return { kind: 'transform', result, statements: [], span: spanOf(joinSpans(opener, end)) };
    return { kind: 'transform', result, ...this.readMembers(opener, withSelf(scope, result), IN_BRACKETS) };
  }

  /** Reads the rest of `IF condition THEN … END`, whose condition has been collected. */
  private readConditional(opener: Token, { tokens, end }: Pick<Run, 'tokens' | 'end'>, scope: Scope): Statement {
    const condition = parseExpression(tokens, end ?? this.endOfText);
    if (end?.key !== 'THEN') fail('syntax', 'Expected THEN after this condition.', condition.span);
    const then = this.readMembers(opener, scope, IN_BRANCH).statements;
    const divider = present(this.lastEnd);
    let otherwise: Statement[] = [];
    if (divider.key === 'ELSE') otherwise = this.readMembers(divider, scope, IN_BRANCH).statements;
    else if (divider.key !== 'END')
      otherwise = [this.readConditional(divider, this.collect(scope, IN_CONDITION, false), scope)];
    if (this.lastEnd?.key !== 'END')
      fail('syntax', 'Only END can follow the ELSE branch.', spanOf(present(this.lastEnd)));
    return { kind: 'conditional', condition, then, otherwise, span: spanOf(opener) };
  }

  private readMembers(opener: Token, scope: Scope, ends: Ends): { statements: Statement[]; span: Span } {
    const table = new Table(scope);
    const statements: Statement[] = [];
    const closer = ends.has('END') ? 'END' : ')';
    const block = { key: opener.key, owner: this.fragments.at(-1)?.header };
    for (;;) {
      const { statement, end } = this.readStatementIn(block, table.scope, ends);
      if (statement) {
        statements.push(statement);
        this.options.onMember?.(statement, table.scope);
        declare(statement, table);
      }
      if (!end)
        fail('syntax', `This ${opener.key} has no closing ${closer === 'END' ? closer : "')'"}.`, spanOf(opener));
      if (end.key === closer || ELSES.has(end.key)) return { statements, span: spanOf(opener) };
    }
  }

  private readArguments(): Expression[] {
    const args: Expression[] = [];
    for (let isLast = false; !isLast;) {
      const argument = this.readArgument();
      args.push(argument.expression);
      isLast = argument.isLast;
    }
    return args;
  }
}

/** THEN and ELSE may be names, so they end a statement's tokens only where they divide an `IF … END`. */
function divides(key: string, tokens: readonly Token[], ends: Ends): boolean {
  if (tokens.length === 0) return ends === IN_BRANCH && ELSES.has(key);
  return key === 'THEN' && tokens[0]?.key === 'IF' && ends !== TOP_LEVEL && ends !== IN_BLOCK;
}

/** After `R := RULE TYPE(layout)`, `R name := …` defines a rule. The parser knows no names, so it is given `RULE(R)`. */
function withRuleType(tokens: readonly Token[], scope: Scope): readonly Token[] {
  const start = tokens.findIndex(({ key }) => !['EXPORT', 'SHARED', 'LOCAL'].includes(key));
  const [type, name] = tokens.slice(start);
  const value = type?.kind === 'word' && name?.kind === 'word' ? scope.find(type.key)?.definition?.value : undefined;
  if (!type || value?.kind !== 'modified' || value.modifier !== 'RULE') return tokens;
  const added = (key: string): Token => ({ ...type, key, text: key });
  return tokens.toSpliced(start, 1, added('RULE'), added('('), type, added(')'));
}

/** The members that a module inherits, as its directives see them while it is read. */
function inheritedNames(bases: readonly Expression[], scope: Scope): Names {
  const modules = (): Names[] =>
    bases.map((base) => attempt(() => check(base, scope))).flatMap((base) => (base?.kind === 'module' ? [base] : []));
  return {
    find: (key) =>
      modules()
        .map((module) => module.find(key))
        .findLast((binding) => binding !== undefined),
    list: () => modules().flatMap((module) => [...module.list()]),
  };
}
