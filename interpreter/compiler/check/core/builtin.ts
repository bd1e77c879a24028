import type { Dataset, Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { fail, present, refusal } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { isWord, keywordOf, trailingProbe, type Expression } from '../../syntax/tree.js';
import type { Entity } from './entity.js';
import { checkDataset } from './expect.js';
import type { Fault } from './late-refusals.js';
import type { Scope } from './scope.js';

/** What the checker, completion, inspection and the reference page know of a built-in. */
export interface Documented {
  /** In upper case. */
  readonly name: string;
  /** Each form as a person writes it, with optional parts in square brackets. */
  readonly signatures: readonly string[];
  /** One line. */
  readonly help: string;
  /** A whole program. A test runs it. */
  readonly example: string;
}

export interface Builtin extends Documented {
  check(call: BuiltinCall): Entity;
}

/** A clause after the colon of a definition, such as STORED. `name` is the definition's, and undefined on an action. */
export interface Service extends Documented {
  /** It leaves the value as it is, so it may follow any definition, such as a RECORD or a MODULE. */
  readonly isAnnotation?: boolean;
  apply(value: Node, call: BuiltinCall, name: string | undefined): Node;
}

export function callBuiltin(builtin: Builtin, syntax: Expression, scope: Scope): Entity {
  return BuiltinCall.run(builtin, syntax, scope, (call) => builtin.check(call));
}

/** Options that cannot change a result on one node, which every dataset operator accepts. */
const HINTS = new Set(['LOCAL', 'NOLOCAL', 'FEW', 'MANY', 'SKEW', 'THRESHOLD', 'HINT', 'ALGORITHM'])
  .add('ORDERED')
  .add('UNORDERED')
  .add('STABLE')
  .add('UNSTABLE')
  .add('PARALLEL');

/** LOCAL, NOLOCAL and UNORDERED are also functions, as are `functions`. */
export function isHint(argument: Expression, functions: readonly string[] = []): boolean {
  const keyword = keywordOf(argument) ?? '';
  return (
    HINTS.has(keyword) &&
    !(argument.kind === 'call' && ['LOCAL', 'NOLOCAL', 'UNORDERED', ...functions].includes(keyword))
  );
}

/** The options of a call, each with its own arguments: none for `ALL`, and one for `KEEP(2)`. */
export class Options<Keyword extends string> {
  constructor(private readonly found: readonly Expression[]) {}

  has(keyword: Keyword): boolean {
    return this.find(keyword) !== undefined;
  }

  find(keyword: Keyword): Expression | undefined {
    return this.found.find((option) => keywordOf(option) === keyword);
  }

  /** The arguments of each time the option is given. */
  all(keyword: Keyword): (readonly Expression[])[] {
    return this.found
      .filter((option) => keywordOf(option) === keyword)
      .map((option) => (option.kind === 'call' ? option.args : []));
  }

  arguments(keyword: Keyword): readonly Expression[] | undefined {
    return this.all(keyword)[0];
  }

  /** The first argument of an option that must have one. */
  value(keyword: Keyword): Expression | undefined {
    const option = this.find(keyword);
    return (
      option &&
      (this.arguments(keyword)?.[0] ?? fail('argument-count', `${keyword} needs a value in brackets.`, option.span))
    );
  }
}

/** The unchecked arguments of a built-in, which it takes one at a time. Any that it leaves are an error. */
export class BuiltinCall {
  readonly span: Span;
  /** False for a bare keyword, such as LEFT. */
  readonly hasBrackets: boolean;
  private args: Expression[];
  /** In a call that is still being written, it also stands for the arguments to come. */
  private readonly probe: Expression | undefined;

  private constructor(
    private readonly documented: Pick<Documented, 'name' | 'signatures'>,
    syntax: Expression,
    readonly scope: Scope,
  ) {
    this.span = syntax.span;
    this.hasBrackets = syntax.kind === 'call';
    this.args = syntax.kind === 'call' ? [...syntax.args] : [];
    this.probe = trailingProbe(syntax);
  }

  /** Also serves for an option that has arguments of its own, such as `CSV(HEADING(1))`. */
  static run<T>(
    documented: Pick<Documented, 'name' | 'signatures'>,
    syntax: Expression,
    scope: Scope,
    use: (call: BuiltinCall) => T,
  ): T {
    const call = new BuiltinCall(documented, syntax, scope);
    const result = use(call);
    const extra = call.args.find(({ kind }) => kind !== 'omitted');
    if (extra)
      call.reject(
        `${documented.name} does not take ${keywordOf(extra) ?? 'this argument'} here.`,
        extra.span,
        C.syntax,
      );
    return result;
  }

  get name(): string {
    return this.documented.name;
  }

  /** How many arguments have not been taken. */
  get remaining(): number {
    return this.args.length;
  }

  peek(ahead = 0): Expression | undefined {
    return this.args[ahead];
  }

  /** `what` completes "SORT needs …". */
  next(what: string): Expression {
    return this.optional() ?? this.probe ?? this.reject(`${this.name} needs ${what}.`, this.span, C.syntax);
  }

  /** The next argument, unless there is none or it is left empty. */
  optional(): Expression | undefined {
    const argument = this.args.shift();
    return argument?.kind === 'omitted' ? undefined : argument;
  }

  rest(): Expression[] {
    return this.args.splice(0).filter(({ kind }) => kind !== 'omitted');
  }

  dataset(): Dataset {
    return checkDataset(this.next('a dataset'), this.scope);
  }

  /** Takes these options, and all hints, out of the remaining arguments. */
  options<Keyword extends string = never>(...keywords: Keyword[]): Options<Keyword> {
    return this.optionsOtherThan([], ...keywords);
  }

  /** As `options`, where a call of one of `functions` is an argument although a hint has its name. */
  optionsOtherThan<Keyword extends string>(functions: readonly string[], ...keywords: Keyword[]): Options<Keyword> {
    return this.take((each) => (keywords as string[]).includes(keywordOf(each) ?? '') || isHint(each, functions));
  }

  /** Takes these words where they stand alone, and leaves calls of the same name: `HASH`, but not `HASH(x)`. */
  flags<Keyword extends string>(...keywords: Keyword[]): Options<Keyword> {
    return this.take((argument) => keywords.some((keyword) => isWord(argument, keyword)));
  }

  private take<Keyword extends string>(isOption: (argument: Expression) => boolean): Options<Keyword> {
    const found = this.args.filter(isOption);
    this.args = this.args.filter((argument) => !isOption(argument));
    return new Options(found);
  }

  /** Refuses the call, and shows how the built-in is written. */
  reject(message: string, span: Span = this.span, number?: number): never {
    const { signatures } = this.documented;
    const hint =
      signatures.length === 1
        ? `It is written ${present(signatures[0])}.`
        : `Its forms are:\n  ${signatures.join('\n  ')}`;
    fail('bad-arguments', message, span, { hint: signatures.length > 0 ? hint : undefined, number });
  }

  /** Reports what the platform refuses, though it runs here. See `refusal`. */
  refuse(number: number, reason: string, hint: string, span: Span = this.span): void {
    this.scope.compiler.warn(refusal('bad-arguments', reason, span, { number, hint }));
  }

  /** Gives `node` back. If the call has a fault, that is reported as by `refuse` once an action uses the node. */
  refuseIfUsed<T extends Node>(node: T, fault: Fault | undefined): T {
    const diagnostic =
      fault && refusal('bad-arguments', fault.reason, this.span, { number: fault.number, hint: fault.hint });
    this.scope.compiler.lateRefusals.note(node, this.span, diagnostic);
    return node;
  }

  warn(code: string, message: string, span: Span = this.span, number?: number): void {
    this.scope.compiler.warn({ severity: 'warning', code, message, span, number });
  }
}
