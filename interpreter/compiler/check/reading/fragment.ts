import { variable } from '../../../ir/build.js';
import { attempt, present } from '../../../language/diagnostics/diagnostic.js';
import { parseExpression, parseHeader } from '../../syntax/parser.js';
import { makeToken, nesting, OPERATOR_WORDS, spanOf, treeToken, type Token } from '../../syntax/token.js';
import type { Expression, Header, Parameter } from '../../syntax/tree.js';
import { checkType } from '../conversions/type-expressions.js';
import { check } from '../core/recursion.js';
import type { RowContext, Scope } from '../core/scope.js';
import { withStandIns } from '../scopes/parameters.js';

/** Calls that give their arguments no rows of their own, and may have thousands of arguments. */
const TRANSPARENT = new Set(['IF', 'IFF', 'MAP', 'CASE', 'CHOOSE', 'WHICH', 'REJECTED', 'PARALLEL', 'SEQUENTIAL']);

/** Carries the scope out of a check that has come to a probe. */
export class ProbeReached extends Error {
  constructor(readonly scope: Scope) {
    super('the probe was reached');
  }
}

/** A bracket that is still open. */
interface Open {
  readonly outer: Open | undefined;
  /** The innermost call, this one included, that may give rows to what is inside. */
  readonly call: OpenCall | undefined;
  readonly isCall: boolean;
}

interface OpenCall {
  readonly outer: OpenCall | undefined;
  /** The tokens from the callee up to the argument that is being written. */
  readonly start: number;
  readonly end: number;
  rows?: RowContext;
}

/**
 * A statement that has been read only in part. After `x := PROJECT(people, `, a directive may ask for the type of
 * `LEFT.age`. To learn what LEFT is there, we check `PROJECT(people, ‹probe›)` as far as the probe.
 */
export class Fragment {
  readonly tokens: Token[] = [];
  private open: Open | undefined;
  header: Header | undefined;
  /** Whether reading has relied on a guess at the layout of a VIRTUAL DATASET parameter. */
  hasGuessed = false;

  constructor(private scope: Scope) {}

  get declaredType(): Expression | undefined {
    return this.header?.type ?? undefined;
  }

  /** Takes the tokens so far as a definition's header, whose parameters are in scope from here on. */
  enterDefinition(mark: Token): void {
    if (this.tokens.length < 2 || this.tokens[0]?.key === 'SELF') return;
    this.header = attempt(() => parseHeader(this.tokens, mark));
    if (this.header?.parameters) this.scope = withStandIns(this.header, this.scope, () => (this.hasGuessed = true));
  }

  /** The header without its parameters, if the tokens so far are that of a function with a VIRTUAL DATASET. */
  templateHeader(): Token[] | undefined {
    const isVirtual = ({ type }: Parameter): boolean => type?.kind === 'modified' && type.modifier === 'VIRTUAL';
    if (!this.header?.parameters?.some(isVirtual)) return undefined;
    const end = this.tokens.findLastIndex(({ key }) => key === ')') + 1;
    return this.tokens.slice(0, operandStart(this.tokens, end) + 1);
  }

  push(token: Token): void {
    const { open, tokens } = this;
    const end = tokens.length + 1;
    if (nesting(token) > 0) {
      const start = token.key === '(' ? operandStart(tokens, tokens.length) : tokens.length;
      const isCall = start < tokens.length && !TRANSPARENT.has(tokens.at(-1)?.key ?? '');
      this.open = { outer: open, isCall, call: isCall ? { outer: open?.call, start, end } : open?.call };
    } else if (nesting(token) < 0) {
      this.open = open?.outer;
    } else if (token.key === ',' && open?.isCall && open.call) {
      this.open = { ...open, call: { outer: open.call.outer, start: open.call.start, end } };
    }
    tokens.push(token);
  }

  /** The scope after the last token. Its rows are found only if something asks for them. */
  scopeAtEnd(): Scope {
    const { scope } = this;
    const call = this.open?.call;
    return call ? scope.with({ rows: () => (call.rows ??= this.rowsIn(call, scope)) }) : scope;
  }

  /** The tokens before a last '.', with it, if they may select a module. */
  selector(): Token[] {
    return this.tokens.slice(operandStart(this.tokens, this.tokens.length - 1));
  }

  /** Puts the tokens from `start` on in brackets, if they are one expression that needs them to stay whole. */
  bracketFrom(start: number): boolean {
    const { tokens } = this;
    const [first, last] = [tokens[start], tokens.at(-1)];
    if (!first || !last || !needsBrackets(tokens.slice(start))) return false;
    tokens.splice(start, 0, makeToken('punctuation', '(', first));
    tokens.push(makeToken('punctuation', ')', last));
    return true;
  }

  private rowsIn({ outer, start, end }: OpenCall, scope: Scope): RowContext {
    const around = outer ? scope.with({ rows: () => (outer.rows ??= this.rowsIn(outer, scope)) }) : scope;
    const last = present(this.tokens[end - 1]);
    const probe = treeToken({ kind: 'probe', span: spanOf(last) }, '');
    const tokens = [...this.tokens.slice(start, end), probe, makeToken('punctuation', ')', last)];
    return (probeScope(tokens, last, around) ?? around).rows;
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

/** Where the operand that ends before `end` starts, as in `a.b(c)[1].d`. It is `end` if none ends there. */
function operandStart(tokens: readonly Token[], end: number): number {
  let start = end;
  for (let depth = 0; start > 0; start--) {
    const token = present(tokens[start - 1]);
    if (depth > 0 || nesting(token) < 0) depth -= nesting(token);
    else if (!isAtom(token)) break;
    else if (tokens[start - 2]?.key === '.') start--;
    else return start - 1;
  }
  return start;
}

function isAtom({ kind, key }: Token): boolean {
  if (kind === 'word') return !OPERATOR_WORDS.has(key) && key !== 'RETURN';
  return kind === 'tree' || key === '$' || key === '#$' || key === '^';
}

function needsBrackets(tokens: readonly Token[]): boolean {
  let depth = 0;
  const outermost = tokens.filter((token) => (depth += nesting(token)) === 0 && nesting(token) === 0);
  if (depth !== 0 || outermost.some(({ key }) => [',', ':', ':=', '=>', ';'].includes(key))) return false;
  const isCast = tokens[0]?.key === '(' && outermost.length > 0;
  return (
    isCast || outermost.some(({ kind, key }) => OPERATOR_WORDS.has(key) || (kind === 'punctuation' && key !== '.'))
  );
}
