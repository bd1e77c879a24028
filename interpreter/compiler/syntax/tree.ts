import type { Span } from '../../language/diagnostics/source.js';
import type { ArgumentForm } from './argument-tree.js';
import type { ExternalSyntax } from './external-tree.js';
import type { PatternExpression } from './pattern-tree.js';
import type { Token } from './token.js';

/**
 * The syntax tree of expanded ECL. The parser knows no names, so types, datasets, filters, calls and options are all
 * expressions here, and the checker tells them apart.
 */
export type Expression =
  | Name
  | Literal
  | Member
  | Selection
  | OuterName
  | Call
  | Index
  | Range
  | Unary
  | Binary
  | Between
  | Cast
  | List
  | SetOf
  | ModifiedType
  | AttributedType
  | LambdaSyntax
  | RecordSyntax
  | FunctionBlock
  | ModuleBlock
  | AlienBlock
  | TransformBlock
  | MacroSyntax
  | ExternalSyntax
  | PatternExpression
  | ArgumentForm
  | Probe;

export interface Spanned {
  readonly span: Span;
}

export interface Name extends Spanned {
  readonly kind: 'name';
  readonly text: string;
  /** The text in upper case. */
  readonly key: string;
}

export interface Literal extends Spanned {
  readonly kind: 'number' | 'string';
  readonly text: string;
}

export interface Member extends Spanned {
  readonly kind: 'member';
  readonly object: Expression;
  readonly name: Name;
}

/** `row.<parameter>`, or `<parameter>` for the current row, where the parameter was given a field. */
export interface Selection extends Spanned {
  readonly kind: 'selection';
  readonly object: Expression | null;
  readonly field: Expression;
}

/** `^.name`, `^^.name` and so on, which pass over that many levels of scope. */
export interface OuterName extends Spanned {
  readonly kind: 'outer';
  readonly levels: number;
  readonly name: Name;
}

export interface Call extends Spanned {
  readonly kind: 'call';
  readonly callee: Expression;
  /** Whether the callee ends in a dot and a name, a call or a subscript, with no brackets round it. */
  readonly isChained?: boolean;
  readonly args: readonly Expression[];
}

export interface Index extends Spanned {
  readonly kind: 'index';
  readonly object: Expression;
  readonly items: readonly Expression[];
}

export interface Range extends Spanned {
  readonly kind: 'range';
  readonly object: Expression;
  readonly from: Expression | null;
  readonly to: Expression | null;
  /** `[n..*]`, which a JOIN condition uses to match on a common prefix. */
  readonly common: boolean;
}

export interface Unary extends Spanned {
  readonly kind: 'unary';
  readonly operator: '-' | '+' | 'NOT' | 'BNOT';
  readonly operand: Expression;
}

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=' | '<=>';
export type BinaryOperator =
  ComparisonOperator | 'AND' | 'OR' | 'IN' | '+' | '-' | '*' | '/' | '%' | 'DIV' | '&' | '&&' | '|' | '^' | '<<' | '>>';

export interface Binary extends Spanned {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Between extends Spanned {
  readonly kind: 'between';
  readonly value: Expression;
  readonly low: Expression;
  readonly high: Expression;
}

export interface Cast extends Spanned {
  readonly kind: 'cast';
  readonly type: Expression;
  readonly operand: Expression;
  /** What `(a)(b)` or `(a)[b]` means if `a` turns out not to be a type. */
  readonly otherwise?: Expression;
}

export interface List extends Spanned {
  readonly kind: 'list';
  readonly items: readonly Expression[];
}

export interface SetOf extends Spanned {
  readonly kind: 'setOf';
  readonly element: Expression;
}

/** A type after a word such as UNSIGNED, BIG_ENDIAN, EBCDIC or GROUPED. */
export interface ModifiedType extends Spanned {
  readonly kind: 'modified';
  readonly modifier: string;
  readonly type: Expression;
}

/** The value of `name := STRING {MAXLENGTH(20)}`. */
export interface AttributedType extends Spanned {
  readonly kind: 'attributed';
  readonly type: Expression;
  readonly attributes: readonly Expression[];
}

/** `RECORD … END` or `{ … }`. Braces also write the values of a row, as fields with nothing but a value. */
export interface RecordSyntax extends Spanned {
  readonly kind: 'record';
  readonly base: Expression | null;
  readonly options: readonly Expression[];
  readonly members: readonly RecordMember[];
}

export type RecordMember = FieldSyntax | IfBlock | PayloadMark;

/** `type name[count] {attributes} := value`, or just a value. */
export interface FieldSyntax extends Spanned {
  readonly kind: 'field';
  readonly type: Expression | null;
  readonly name: Name | null;
  readonly count: Expression | null;
  readonly attributes: readonly Expression[];
  readonly value: Expression | null;
}

export interface IfBlock extends Spanned {
  readonly kind: 'ifBlock';
  readonly condition: Expression;
  readonly members: readonly RecordMember[];
}

/** The `=>` between the key and the payload. */
export interface PayloadMark extends Spanned {
  readonly kind: 'payload';
}

/** A FUNCTION, or the expansion of a FUNCTIONMACRO. */
export interface FunctionBlock extends Spanned {
  readonly kind: 'function';
  readonly statements: readonly Statement[];
}

/** `@(parameters) { … }`, a function with no name. */
export interface LambdaSyntax extends Spanned {
  readonly kind: 'lambda';
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
}

export interface ModuleBlock extends Spanned {
  readonly kind: 'module';
  readonly isInterface: boolean;
  readonly bases: readonly Expression[];
  readonly options: readonly Expression[];
  readonly statements: readonly Statement[];
}

/** TYPE … END. */
export interface AlienBlock extends Spanned {
  readonly kind: 'alien';
  readonly members: ModuleBlock;
}

export interface TransformBlock extends Spanned {
  readonly kind: 'transform';
  /** The first argument of an inline TRANSFORM. One that ends in END takes its record from its definition. */
  readonly result: Expression | null;
  readonly statements: readonly Statement[];
}

export interface MacroSyntax extends Spanned {
  readonly kind: 'macro';
  readonly isFunction: boolean;
  readonly body: readonly Token[];
}

/** Stands where unfinished code ends, so that checking the code finds what is in scope there. */
export interface Probe extends Spanned {
  readonly kind: 'probe';
}

export type Statement = Definition | Assignment | Return | Import | ActionStatement | Conditional;

/** What stands before `:=` in a definition. */
export interface Header extends Spanned {
  readonly visibility: 'local' | 'shared' | 'export';
  /** Whether LOCAL is written. */
  readonly isMarkedLocal?: boolean;
  readonly isVirtual: boolean;
  readonly type: Expression | null;
  readonly name: Name;
  readonly parameters: readonly Parameter[] | null;
  readonly isVolatile: boolean;
}

export interface Definition extends Header {
  readonly kind: 'definition';
  /** Null for an abstract member. */
  readonly value: Expression | null;
  /** The clauses after a colon, such as STORED and PERSIST. */
  readonly services: readonly Expression[];
}

export interface Parameter extends Spanned {
  /** CONST, OPT and the like. */
  readonly qualifiers: readonly string[];
  readonly type: Expression | null;
  readonly name: Name;
  /** Present when the parameter is itself a function. */
  readonly parameters: readonly Parameter[] | null;
  readonly fallback: Expression | null;
}

/** `SELF.field := value` in a TRANSFORM. */
export interface Assignment extends Spanned {
  readonly kind: 'assignment';
  readonly path: readonly Name[];
  /** The parameter in `SELF.<parameter>`, whose field ends the path. */
  readonly selected: Expression | null;
  readonly value: Expression;
}

/** `IF condition THEN … ELSE … END` in a TRANSFORM. An ELSEIF is a conditional of its own, inside `otherwise`. */
export interface Conditional extends Spanned {
  readonly kind: 'conditional';
  readonly condition: Expression;
  readonly then: readonly Statement[];
  readonly otherwise: readonly Statement[];
}

export interface Return extends Spanned {
  readonly kind: 'return';
  readonly value: Expression;
}

/** `IMPORT a.b, c FROM d AS e`. Each path starts with a name, `$` or `^`; `*` is a path of its own. */
export interface Import extends Spanned {
  readonly kind: 'import';
  readonly paths: readonly (readonly Name[])[];
  readonly from: readonly Name[] | null;
  readonly alias: Name | null;
}

export interface ActionStatement extends Spanned {
  readonly kind: 'action';
  readonly value: Expression;
  readonly services: readonly Expression[];
}

/** The keyword of an option such as `LOCAL`, `KEEP(2)` or `LEFT OUTER`. */
export function keywordOf(expression: Expression): string | undefined {
  if (expression.kind === 'name' || expression.kind === 'phrase') return expression.key;
  return expression.kind === 'call' && expression.callee.kind === 'name' ? expression.callee.key : undefined;
}

/** Whether this is exactly the word given, with no arguments. */
export function isWord(expression: Expression | null | undefined, key: string): boolean {
  return (expression?.kind === 'name' || expression?.kind === 'phrase') && expression.key === key;
}

/** The probe that an expression ends in, if it is unfinished. */
export function trailingProbe(expression: Expression | null | undefined): Probe | undefined {
  if (expression?.kind === 'probe') return expression;
  if (expression?.kind === 'call') return trailingProbe(expression.args.at(-1));
  if (expression?.kind === 'list') return trailingProbe(expression.items.at(-1));
  const member = expression?.kind === 'record' ? expression.members.at(-1) : undefined;
  return member?.kind === 'field' ? trailingProbe(member.value) : undefined;
}

/** Whether a statement is a directive to the workunit, such as #OPTION. */
export function isSetting(statement: Statement): boolean {
  return statement.kind === 'action' && keywordOf(statement.value)?.startsWith('#') === true;
}
