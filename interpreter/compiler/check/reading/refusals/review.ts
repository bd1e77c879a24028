import { C } from '../../../../language/diagnostics/catalogue/index.js';
import { refusal } from '../../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../../language/diagnostics/source.js';
import { spanOf, type Token } from '../../../syntax/token.js';
import {
  isSetting,
  type Definition,
  type Expression,
  type FieldSyntax,
  type Header,
  type RecordSyntax,
  type Statement,
} from '../../../syntax/tree.js';
import type { Binding, Scope } from '../../core/scope.js';
import { withStandIns } from '../../scopes/parameters.js';
import { clashRefusal, reservedNameRefusal, type NewName } from './new-names.js';

/** A FUNCTION, MODULE, TRANSFORM or the like, while its members are read. */
export interface Block {
  /** The word that opened it. */
  readonly key: string;
  /** The definition that it is written in. */
  readonly owner: Header | undefined;
}

/**
 * Warns of what the platform's parser refuses in the statements of one text. It runs as the text is read, and so once,
 * whether or not a definition is used. It counts no name of another cell, since cells may be run in any order.
 */
export class Review {
  /** The definitions at the top of this text that are still in scope. */
  private readonly outermost = new Map<string, Header>();
  /** How many levels of scope lie around the text's own. */
  private levelsOutside = 0;
  private firstAction: Statement | undefined;
  private hasExport = false;

  /** An imported file is one definition, and not a workunit. */
  constructor(private readonly isImported: boolean) {}

  /** Call it before each statement at the top of the text is read. */
  begin(scope: Scope): void {
    this.levelsOutside = scope.levels.length;
  }

  /** `scope` does not hold the statement's own name yet, and `end` is the token that ended it. */
  statement(statement: Statement, scope: Scope, block: Block | undefined, end: Token | undefined): void {
    if (statement.kind === 'definition') this.definition(statement, scope, block);
    const inner = statement.kind === 'definition' && statement.parameters ? withStandIns(statement, scope) : scope;
    for (const { name, type } of fieldsIn(statement))
      if (name) this.name({ name, place: type ? 'typed' : 'field', isField: true }, inner);
    if (!block) this.outermostStatement(statement, scope);
    if (!block || block.key === 'TRANSFORM') return;
    if (statement.kind === 'action') refuseAction(statement, `a ${block.key}`, scope);
    if (end?.key !== 'END') return;
    scope.compiler.warn(
      refusal('syntax', `The last statement of a ${block.key} also needs its semicolon.`, statement.span, {
        number: C.syntax,
        hint: "End it with ';'.",
      }),
    );
  }

  private definition(definition: Definition, scope: Scope, block: Block | undefined): void {
    const { name, type, parameters, visibility, isMarkedLocal, value } = definition;
    const isBare = visibility === 'local' && !isMarkedLocal;
    const untyped = !isBare ? 'qualified' : block?.key === 'TRANSFORM' ? 'transform' : 'statement';
    const place = (type ?? value?.kind === 'pattern') ? 'typed' : untyped;
    const looksLikeCall = place === 'statement' && parameters?.[0]?.type === null;
    // A second definition in one block is an error, which declaring it reports.
    const isRepeated = block ? scope.levels[0]?.find(name.key) !== undefined : this.outermost.has(name.key);
    const isRefused = isRepeated || this.name({ name, place, looksLikeCall }, scope);
    const parameter = block?.owner?.parameters?.find((each) => each.name.key === name.key);
    if (parameter && !isRefused) {
      scope.compiler.warn(
        refusal('name-clash', `${name.text} is already a parameter here.`, name.span, {
          number: C.alreadyDefined,
          hint: 'Choose another name.',
          notes: [{ message: 'The parameter is here.', span: parameter.name.span }],
        }),
      );
    }
    for (const each of parameters ?? [])
      this.name({ name: each.name, place: each.type ? 'typed' : 'parameter' }, scope);
    if (block?.key !== 'TRANSFORM' || !isMarkedLocal) return;
    scope.compiler.warn(
      refusal('syntax', 'LOCAL cannot be written in a TRANSFORM.', definition.span, {
        number: type ? C.syntax : C.unknownType,
        hint: 'Leave it out. Every definition there is local.',
      }),
    );
  }

  /** Returns whether the name is refused. */
  private name(fresh: NewName, scope: Scope): boolean {
    const earlier = this.find(fresh.name.key, scope);
    const diagnostic = reservedNameRefusal(fresh) ?? (earlier && clashRefusal(fresh, earlier));
    if (diagnostic) scope.compiler.warn(diagnostic);
    return diagnostic !== undefined;
  }

  private find(key: string, scope: Scope): Binding | undefined {
    for (const names of scope.levels.slice(0, scope.levels.length - this.levelsOutside)) {
      const binding = names.find(key);
      if (binding) return binding;
    }
    return this.outermost.has(key) ? scope.find(key) : undefined;
  }

  private outermostStatement(statement: Statement, scope: Scope): void {
    if (statement.kind === 'action') this.firstAction ??= statement;
    if (statement.kind === 'definition') {
      if (statement.visibility !== 'local') {
        this.hasExport = true;
        for (const [key, { visibility }] of this.outermost) if (visibility === 'local') this.outermost.delete(key);
      }
      this.outermost.set(statement.name.key, statement);
    }
    if (!this.isImported || !this.hasExport || !this.firstAction) return;
    refuseAction(this.firstAction, 'an imported file', scope);
    this.firstAction = undefined;
  }
}

/** A semicolon in a RECORD must follow a field. A directive with one after it leaves such a stray. */
export function reviewSemicolons(tokens: readonly Token[], scope: Scope): void {
  const stray = tokens.find(({ key }, at) => key === ';' && /^(?:[;{]|RECORD)$/.test(tokens[at - 1]?.key ?? ''));
  const opener =
    stray && tokens.slice(0, tokens.indexOf(stray)).findLast(({ key }) => /^(?:\{|RECORD|SERVICE)$/.test(key));
  if (!opener || opener.key === 'SERVICE') return;
  scope.compiler.warn(
    refusal('syntax', 'This semicolon follows no field.', spanOf(stray), {
      number: C.syntax,
      hint: 'Remove it. A directive such as #SET or #END needs none.',
    }),
  );
}

function refuseAction(statement: Statement, where: string, scope: Scope): void {
  if (hasLegacyWhen(statement.span)) return;
  const what = isSetting(statement) ? 'A directive to the workunit' : 'An action';
  scope.compiler.warn(
    refusal('stray-action', `${what} cannot stand on its own in ${where}.`, statement.span, {
      number: C.strayAction,
      hint: isSetting(statement)
        ? 'Move it to the main program.'
        : 'Give it a name, as in note := OUTPUT(…), and tie it to the result with WHEN(result, note).',
    }),
  );
}

/** After the comment `//#WHEN(LEGACY)`, the platform too ties an action to the next definition. */
function hasLegacyWhen({ source, start, expansion }: Span): boolean {
  const latest = [...source.text.slice(0, start).matchAll(/\/\/#when\s*\(\s*(legacy|modern)\s*\)/gi)].at(-1)?.[1];
  return latest ? latest.toUpperCase() === 'LEGACY' : expansion !== undefined && hasLegacyWhen(expansion.call);
}

/** The members of these have been reviewed as they were read, and a macro's are when it is expanded. */
const REVIEWED = new Set(['function', 'module', 'transform', 'alien', 'macro']);

/** The fields of the RECORD structures that are written in a statement. */
function fieldsIn(statement: Statement): FieldSyntax[] {
  const fields: FieldSyntax[] = [];
  const pending: object[] = [statement];
  for (const tree of pending) {
    const kind = 'kind' in tree ? String(tree.kind) : '';
    if (kind === 'field') fields.push(tree as FieldSyntax);
    if (REVIEWED.has(kind) || (kind === 'record' && isPlainRow(tree as RecordSyntax))) continue;
    for (const [key, part] of Object.entries(tree) as [string, unknown][])
      if (key !== 'span' && typeof part === 'object' && part !== null) pending.push(part);
  }
  return fields;
}

const ATOMS = new Set<Expression['kind'] | undefined>(['number', 'string', 'name']);

/** Inline data can have a million values, and none of them names a field. */
function isPlainRow({ members }: RecordSyntax): boolean {
  const isAtom = (value: Expression | null): boolean =>
    value?.kind === 'unary' ? isAtom(value.operand) : ATOMS.has(value?.kind);
  return members.every((member) => member.kind === 'field' && !member.name && isAtom(member.value));
}
