// What the platform refuses in a RECORD or a TRANSFORM, though it does no harm here.
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { refusal } from '../../../language/diagnostics/diagnostic.js';
import type { Span } from '../../../language/diagnostics/source.js';
import { recordOf, type Field, type RecordType } from '../../../language/types/type.js';
import { sizeRange } from '../../../language/values/layout.js';
import type { Name } from '../../syntax/tree.js';
import type { Scope } from '../core/scope.js';

export function reviewField({ name, type, virtual, blob, cleared }: Field, span: Span, { compiler }: Scope): void {
  if (cleared && (virtual ?? blob)) {
    const reason = `${name} is ${virtual ? 'VIRTUAL' : 'a BLOB'}, so it cannot have a DEFAULT.`;
    compiler.warn(
      refusal('bad-attribute', reason, span, { number: C.defaultOnVirtualField, hint: 'Leave out the DEFAULT.' }),
    );
  }
  if (virtual && recordOf(type)) {
    const reason = `${name} is not a single value, so it cannot be VIRTUAL.`;
    compiler.warn(refusal('bad-attribute', reason, span, { number: C.badFieldAttribute, hint: 'Leave out VIRTUAL.' }));
  }
}

export function reviewRecord(record: RecordType, span: Span, { compiler, isEager }: Scope): void {
  if (!isEager || record.fields.some((field) => sizeRange(field.type, field).max > 0)) return;
  const hint = 'Give it a field that has a size.';
  compiler.warn(
    refusal('empty-record', 'The fields of this record take no bytes.', span, { number: C.emptyRecord, hint }),
  );
}

export function refuseSecondValue({ text, span }: Name, scope: Scope): void {
  scope.compiler.warn(
    refusal('assigned-twice', `${text} already has a value, so this one is ignored.`, span, {
      number: C.assignedTwice,
      hint: 'Assign each field once, and before any SELF := LEFT or SELF := [], which take all that are left.',
    }),
  );
}

export function refuseNestedSkip(span: Span, { compiler, isEager }: Scope): void {
  const details = { number: C.skipInNestedRecord, hint: 'Write SKIP(condition) after TRANSFORM instead.' };
  if (isEager) compiler.warn(refusal('misplaced', 'A field of a nested record cannot be SKIP.', span, details));
}
