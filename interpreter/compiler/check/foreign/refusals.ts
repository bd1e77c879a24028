// What the platform refuses in the declaration of foreign code, though it can be called here.
import type { Node } from '../../../ir/node.js';
import { C } from '../../../language/diagnostics/catalogue/index.js';
import { refusal, type Diagnostic } from '../../../language/diagnostics/diagnostic.js';
import type { ExternalFunction } from '../../../language/foreign/signature.js';
import { sizeRange } from '../../../language/values/layout.js';
import type { Scope } from '../core/scope.js';
import type { Keywords } from './targets.js';

export function reviewExternal(
  { target, result, span }: ExternalFunction,
  keywords: Keywords,
  call: Node,
  scope: Scope,
): void {
  const { compiler } = scope;
  const refusalOf = (number: number, reason: string, hint: string): Diagnostic =>
    refusal('bad-external', reason, span, { number, hint });
  if (target.kind === 'library') {
    if (keywords.has('ENTRYPOINT') && !/^[a-z_]\w*$/i.test(target.entryPoint))
      compiler.warn(
        refusalOf(
          C.invalidEntryPoint,
          `'${target.entryPoint}' is not a C identifier.`,
          'For a C++ namespace, use NAMESPACE.',
        ),
      );
    if (target.library === '')
      compiler.warn(refusalOf(C.emptyLibrary, 'The LIBRARY is empty.', 'Name it, or leave the keyword out.'));
    return;
  }
  const { type, passing } = result;
  if (target.isActivity && type.kind !== 'dataset' && type.kind !== 'action')
    compiler.warn(
      refusalOf(C.badEmbeddedCode, 'An ACTIVITY must give a dataset, or be an action.', 'Leave out ACTIVITY.'),
    );
  if (
    target.kind === 'cpp' &&
    type.kind === 'record' &&
    passing === 'plain' &&
    sizeRange(type).min !== sizeRange(type).max
  ) {
    const late = refusalOf(
      C.variableRowResult,
      'This C++ returns a row of variable size.',
      'Declare the result as LINKCOUNTED ROW(layout).',
    );
    compiler.lateRefusals.note(call, span, late);
  }
}
