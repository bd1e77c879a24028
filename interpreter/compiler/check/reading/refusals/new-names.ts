// The platform looks a name up before it parses it. With `total` in scope, `total := 2;` begins like the expression
// `total`, and is a syntax error. A type before the name settles the matter, and LOCAL does for most kinds of definition.
import { C } from '../../../../language/diagnostics/catalogue/index.js';
import { attempt, refusal, type Diagnostic } from '../../../../language/diagnostics/diagnostic.js';
import { isScalar } from '../../../../language/types/type.js';
import { CONTEXT_WORDS, isReserved, isSimpleType, type Place } from '../../../syntax/reserved-words.js';
import type { Token } from '../../../syntax/token.js';
import { keywordOf, type Name } from '../../../syntax/tree.js';
import { isNode, type Entity } from '../../core/entity.js';
import type { Binding, Scope } from '../../core/scope.js';
import { resultOf } from '../../scopes/parameters.js';

export type NamePlace = Exclude<Place, 'scalar' | 'dataset'>;

/** A name where it is given to a definition, a parameter or a field. */
export interface NewName {
  readonly name: Name;
  readonly place: NamePlace;
  readonly isField?: boolean;
  /** Whether an untyped parameter follows, which is an unknown name to a parser that has taken this for a call. */
  readonly looksLikeCall?: boolean;
}

/** The classes of name that the platform's grammar tells apart. */
type Meaning = 'value' | 'dataset' | 'action' | 'record' | 'module' | 'type' | 'scalar type' | 'maker';

/** The meanings that the grammar has a use for at each place. A `maker` is a function that gives a module or a record. */
const EXPECTED: Readonly<Record<NamePlace, readonly Meaning[]>> = {
  statement: ['value', 'dataset', 'action', 'type', 'maker'],
  qualified: ['dataset', 'type', 'maker'],
  transform: ['dataset', 'type', 'maker'],
  parameter: ['dataset', 'record', 'module', 'type', 'scalar type'],
  field: ['value', 'dataset', 'record', 'module', 'type', 'scalar type', 'maker'],
  typed: [],
};

export function reservedNameRefusal({ name, place, isField, looksLikeCall }: NewName): Diagnostic | undefined {
  const isRead = isReserved(name.key, place);
  const isBarred = isReserved(name.key, 'typed') || (!isField && CONTEXT_WORDS.has(name.key));
  if (!isRead && !isBarred) return undefined;
  const isCounter = name.key === 'COUNT' || name.key === 'COUNTER';
  const misreading = isCounter ? C.misplacedCounter : looksLikeCall ? C.unknownName : C.syntax;
  return refusal('reserved-word', `${name.key} is a reserved word.`, name.span, {
    number: isRead ? misreading : C.reservedName,
    hint: `Choose another name, such as my_${name.text}.`,
  });
}

/** `earlier` is what the name stands for in a scope around this place. */
export function clashRefusal({ name, place, looksLikeCall }: NewName, earlier: Binding): Diagnostic | undefined {
  const notes = earlier.span && [{ message: 'The other is defined here.', span: earlier.span }];
  if (earlier.definition?.value?.kind === 'macro') {
    return refusal('name-clash', `${name.text} is also a macro, which is expanded wherever it is named.`, name.span, {
      number: C.bracketExpected,
      hint: 'Choose another name.',
      notes,
    });
  }
  const meaning = place === 'typed' ? undefined : attempt(() => meaningOf(earlier));
  if (!meaning || !EXPECTED[place].includes(meaning)) return undefined;
  const cure = place === 'statement' && !EXPECTED.qualified.includes(meaning) ? 'LOCAL' : 'a type';
  return refusal('name-clash', `${name.text} is already in scope, so it is read as a use of that name.`, name.span, {
    number: looksLikeCall && earlier.definition?.parameters ? C.unknownName : C.syntax,
    hint: place === 'parameter' ? 'Choose another name.' : `Write ${cure} before it, or choose another name.`,
    notes,
  });
}

function meaningOf(binding: Binding): Meaning | undefined {
  const syntax = binding.definition?.value;
  // An event is a value here, and a class of its own on the platform.
  if (syntax && ['EVENT', 'CRON'].includes(keywordOf(syntax) ?? '')) return undefined;
  const entity = binding.value();
  const meaning = meaningOfValue(resultOf(entity));
  if (entity.kind !== 'function') return meaning;
  if (meaning === 'record' || meaning === 'module') return 'maker';
  return meaning === 'dataset' ? 'value' : meaning === 'value' || meaning === 'action' ? meaning : undefined;
}

function meaningOfValue(entity: Entity): Meaning | undefined {
  if (isNode(entity)) {
    const { kind } = entity.type;
    return kind === 'dataset' || kind === 'action' ? kind : kind === 'transform' ? undefined : 'value';
  }
  if (entity.kind === 'layout') return 'record';
  if (entity.kind === 'module') return entity.type ? 'type' : 'module';
  if (entity.kind !== 'type' || !entity.type || entity.column) return undefined;
  return isScalar(entity.type) ? 'scalar type' : entity.type.kind === 'record' ? 'record' : 'type';
}

/** Whether the next token must be a name, since it follows a type that begins a field, a parameter or a definition. */
export function standsAsName(tokens: readonly Token[], scope: Scope): boolean {
  const type = tokens.at(-1)?.key ?? '';
  const before = tokens.at(-2)?.key ?? ';';
  return isSimpleType(type) && /^(?:[;,{(]|RECORD|EXPORT|SHARED)$/.test(before) && !scope.find(type);
}
