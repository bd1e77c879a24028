import type { Scope } from '../compiler/check/core/scope.js';
import { Symbols } from '../compiler/expand/symbols.js';
import type { Token } from '../compiler/syntax/token.js';
import { isSetting, type Statement } from '../compiler/syntax/tree.js';
import { attempt, present } from '../language/diagnostics/diagnostic.js';
import { textOf, type Span } from '../language/diagnostics/source.js';
import type { Definitions, Unit } from './definitions.js';
import { layOut } from './expansion/layout.js';
import { reread } from './expansion/reread.js';
import type { MemoryFile } from './memory-folder.js';

export interface ExportedProgram {
  /** The definitions, each after those that it uses; then the settings; then the actions of the last cell with any. */
  readonly text: string;
  /** The definitions that are left out because they no longer compile. */
  readonly broken: readonly string[];
  /** The source files that exist only in the session, which the program may import. */
  readonly files: readonly MemoryFile[];
}

/** `settings` are the places of the directives that are in force. */
export function exportProgram(
  definitions: Definitions,
  settings: readonly Span[],
  files: readonly MemoryFile[],
): ExportedProgram {
  const broken = definitions.list().filter((binding) => !attempt(() => binding.value()));
  const write = (unit: Unit, isWanted: (statement: Statement) => boolean): string[] =>
    attempt(() => statementsOf(unit, definitions.view(unit.outer()).scope, isWanted)) ?? [];
  const declarations = definitions
    .unitsInOrder()
    .flatMap((unit) =>
      write(
        unit,
        (each) => each.kind === 'import' || (each.kind === 'definition' && definitions.isCurrent(each.name.key, unit)),
      ),
    );
  const actions = definitions.latestActions.flatMap((unit) =>
    write(unit, (each) => each.kind === 'action' && !isSetting(each)),
  );
  const sections = [[...new Set(declarations)], settings.map((span) => `${textOf(span)};`), actions];
  const text = sections
    .filter((section) => section.length > 0)
    .map((section) => `${section.join('\n')}\n`)
    .join('\n');
  return { text, broken: broken.map(({ name }) => name), files };
}

/**
 * A statement is kept as it was written, with the comments above it, where it means the same on its own. What depends
 * on template symbols, or is one of several from a macro, is written out expanded.
 */
function statementsOf(unit: Unit, scope: Scope, isWanted: (statement: Statement) => boolean): string[] {
  const { read, trace } = reread(unit, scope);
  const isPlain = trace.root.pieces.every((piece) => !('pieces' in piece)) && !unit.tokens.some(isTemplate);
  const definesMacro = read[0]?.statement.kind === 'definition' && read[0].statement.value?.kind === 'macro';
  const standsAlone =
    read.length === 1 && (isPlain || definesMacro || (unit.symbols === Symbols.empty && !unit.tokens.some(isTemplate)));
  return read
    .filter(({ statement }) => isWanted(statement))
    .map(({ tokens }) => (standsAlone ? writtenText(unit) : expandedText(tokens, scope)));
}

function isTemplate({ kind }: Token): boolean {
  return kind === 'template' || kind === 'directive';
}

function writtenText({ source, tokens }: Unit): string {
  const [first, last] = [present(tokens[0]), present(tokens.at(-1))];
  const above = source.text.slice(0, first.start).split('\n');
  const isComment = (line: string): boolean => /^\s*(\/\/|\/\*\*.*\*\/\s*$)/.test(line);
  const comments =
    above.at(-1)?.trim() === '' ? above.slice(above.slice(0, -1).findLastIndex((line) => !isComment(line)) + 1) : [];
  return comments.join('\n') + source.text.slice(first.start, last.end) + (last.key === ';' ? '' : ';');
}

function expandedText(tokens: readonly Token[], { compiler }: Scope): string {
  const lines = layOut(tokens, { builtins: compiler.builtins, unexpanded: new Set() });
  const text = lines
    .map(({ indent, tokens: parts }) => '  '.repeat(indent) + parts.map((part) => part.text).join(''))
    .join('\n');
  return text.endsWith(';') ? text : `${text};`;
}
