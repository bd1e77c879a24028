// Uses of a name that resolve here, but that the platform's parser does not allow where they stand.
import type { Node } from '../../../../ir/node.js';
import { C } from '../../../../language/diagnostics/catalogue/index.js';
import { attempt, refusal } from '../../../../language/diagnostics/diagnostic.js';
import { fieldIndex, isScalar } from '../../../../language/types/type.js';
import { isReserved } from '../../../syntax/reserved-words.js';
import type { Call, Name } from '../../../syntax/tree.js';
import { isNode, type Entity } from '../../core/entity.js';
import type { Binding, Scope } from '../../core/scope.js';
import { check } from '../../core/recursion.js';
import { hasType } from '../../core/expect.js';
import type { Span } from '../../../../language/diagnostics/source.js';

/** What the platform reads each word as, and its error where no operator provides that. */
const PROVIDED: ReadonlyMap<string, readonly [meaning: string, number: number]> = new Map([
  ['LEFT', ['LEFT', C.misplacedLeft]],
  ['RIGHT', ['RIGHT', C.misplacedLeft]],
  ['COUNT', ['COUNTER', C.misplacedCounter]],
  ['COUNTER', ['COUNTER', C.misplacedCounter]],
]);

/** `entity` is the field, parameter or definition that the name stands for. */
export function reviewUse({ key, text, span }: Name, entity: Entity, scope: Scope): void {
  if (!isNode(entity) || entity.type.kind === 'transform' || entity.type.kind === 'action') return;
  const provided = PROVIDED.get(key);
  // A word that is never a name has been refused where it was defined.
  const isMisread = provided
    ? !scope.rows.bound.has(provided[0])
    : isReserved(key, isScalar(entity.type) ? 'scalar' : 'dataset') && !isReserved(key, 'typed');
  if (!isMisread) return;
  scope.compiler.warn(
    refusal('reserved-word', `${key} is a reserved word, so it cannot stand alone for a value.`, span, {
      number: provided?.[1] ?? C.syntax,
      hint:
        entity.kind === 'field'
          ? `Write the name of its dataset before it, as in people.${text}, or rename the field.`
          : `Choose another name, such as my_${text}.`,
    }),
  );
}

/** In `TABLE(people, {age := age + 1})`, the first `age` is read as the field of people. */
export function reviewUntypedField({ text, span }: Name, scope: Scope): void {
  const row = scope.rows.active.at(-1)?.row;
  if (!row || fieldIndex(row.type, text) === undefined) return;
  scope.compiler.warn(
    refusal('name-clash', `${text} is a field of the dataset, so it is read as a use of that field.`, span, {
      number: C.syntax,
      hint: 'Write a type before it, or choose another name.',
    }),
  );
}

/** A file's SHARED definition belongs to its folder. `binding` has been read. */
export function reviewAccess({ name, sharedWithin }: Binding, span: Span, scope: Scope): void {
  if (!sharedWithin || sharedWithin === scope.folder) return;
  scope.compiler.warn(
    refusal('private-member', `${name} is SHARED, so only the files of its own folder can use it.`, span, {
      number: C.sharedElsewhere,
      hint: 'Define it with EXPORT.',
    }),
  );
}

/** The platform's grammar lets a filter follow a name or a call, but not another filter, a range of rows or one row. */
export function reviewFilter({ callee, isChained, span }: Call, filtered: Node, scope: Scope): void {
  if (scope.isEager && filtered.type.kind === 'record') {
    scope.compiler.warn(
      refusal('type-mismatch', 'This is one row, and only a dataset can be filtered.', callee.span, {
        number: C.expectedDataset,
        hint: 'Write DATASET(row)(condition). For a parameter that takes a dataset, write DATASET(layout) as its type.',
      }),
    );
  }
  const isFilter = (inner: Call): boolean => {
    const source = inner.callee.kind === 'name' && !scope.find(inner.callee.key) ? undefined : inner.callee;
    const entity = source && attempt(() => check(source, scope));
    const isBuiltin = source?.kind === 'name' && scope.compiler.builtins.has(source.key);
    return entity !== undefined && !isBuiltin && hasType(entity, 'dataset');
  };
  if (!isChained || !(callee.kind === 'range' || (callee.kind === 'call' && isFilter(callee)))) return;
  scope.compiler.warn(
    refusal('syntax', `A filter cannot follow ${callee.kind === 'range' ? 'a range' : 'another filter'}.`, span, {
      number: C.syntax,
      hint: 'Put brackets round the dataset, as in (ds(a))(b). In a macro, put them round the parameter.',
    }),
  );
}
