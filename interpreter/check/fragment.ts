import { attempt } from '../diagnostics/diagnostic.js';
import { variable } from '../ir/build.js';
import { parseExpression, parseHeader } from '../syntax/parser.js';
import { makeToken, nesting, spanOf, treeToken, type Token } from '../syntax/token.js';
import type { Expression, Header } from '../syntax/tree.js';
import { check } from './expression.js';
import { withStandIns } from './functions.js';
import type { RowContext, Scope } from './scope.js';
import { checkType } from './type-expressions.js';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** Carries the scope out of a check that has come to a probe. */
export class ProbeReached extends Error {
  constructor(readonly scope: Scope) {
    super('the probe was reached');
  }
}

/**
 * A statement that has been read only in part. After `x := PROJECT(people, `, a directive may ask for the type of
 * `LEFT.age`. To learn what LEFT is there, we check `PROJECT(people, ‹probe›)` as far as the probe.
 */
export class Fragment {
  readonly tokens: Token[] = [];
  private readonly probed = new Map<number, RowContext>();

  private header: Header | undefined;

  constructor(private scope: Scope) {}

  get declaredType(): Expression | undefined {
    return this.header?.type ?? undefined;
  }

  /** Takes the tokens so far as a definition's header, whose parameters are in scope from here on. */
  enterDefinition(mark: Token): void {
    if (this.tokens.length < 2 || this.tokens[0]?.key === 'SELF') return;
    this.header = attempt(() => parseHeader(this.tokens, mark));
    if (this.header?.parameters) this.scope = withStandIns(this.header, this.scope);
  }

  /** The scope after the last token. Its rows are found only if something asks for them. */
  scopeAtEnd(): Scope {
    const { scope, tokens } = this;
    const { length } = tokens;
    let rows: RowContext | undefined;
    return scope.with({ rows: () => (rows ??= this.rowsAfter(tokens.slice(0, length), scope)) });
  }

  private rowsAfter(tokens: readonly Token[], scope: Scope): RowContext {
    const { openers, start, end } = openCalls(tokens);
    const last = tokens[end - 1];
    if (!last || openers.length === 0) return scope.rows;
    let rows = this.probed.get(end);
    if (!rows) {
      const closers = openers.toReversed().map(({ key }) => makeToken('punctuation', CLOSERS[key] ?? '', last));
      const probe = treeToken({ kind: 'probe', span: spanOf(last) }, '');
      rows = (probeScope([...tokens.slice(start, end), probe, ...closers], last, scope) ?? scope).rows;
      this.probed.set(end, rows);
    }
    return rows;
  }
}

/** The scope in a TRANSFORM that is being read: SELF is some row of its result. */
export function withSelf(scope: Scope, result: Expression | undefined): Scope {
  let rows: RowContext | undefined;
  const find = (): RowContext => {
    const type = result && attempt(() => checkType(result, scope).type);
    return (type ? scope.binding([['SELF', variable('SELF', type, scope.depth)]]) : scope).rows;
  };
  return scope.with({ rows: () => (rows ??= find()) });
}

function probeScope(tokens: readonly Token[], end: Token, scope: Scope): Scope | undefined {
  try {
    attempt(() => check(parseExpression(tokens, end), scope));
    return undefined;
  } catch (error) {
    if (error instanceof ProbeReached) return error.scope;
    throw error;
  }
}

/**
 * The brackets that are still open, where the expression around them starts, and where the argument that is being
 * written starts. Nothing after that point bears on which rows are in scope.
 */
function openCalls(tokens: readonly Token[]): { openers: Token[]; start: number; end: number } {
  const open: { opener: Token; argument: number }[] = [];
  let start = 0;
  for (const [index, token] of tokens.entries()) {
    const innermost = open.at(-1);
    if (nesting(token) > 0) open.push({ opener: token, argument: index + 1 });
    else if (nesting(token) < 0) open.pop();
    else if (!innermost && (token.key === ':=' || token.key === 'RETURN')) start = index + 1;
    else if (innermost?.opener.key === '(' && token.key === ',') innermost.argument = index + 1;
  }
  return { openers: open.map(({ opener }) => opener), start, end: open.at(-1)?.argument ?? 0 };
}
