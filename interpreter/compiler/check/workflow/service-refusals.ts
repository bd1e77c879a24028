import { C } from '../../../language/diagnostics/catalogue/index.js';
import { refusal } from '../../../language/diagnostics/diagnostic.js';
import { keywordOf, type Expression } from '../../syntax/tree.js';
import type { Scope } from '../core/scope.js';

/** Each of these says where a value is kept, so the platform allows one of them. */
const KEEPERS = new Set(['STORED', 'PERSIST', 'CHECKPOINT', 'CRITICAL', 'ONCE']);

/** Reports a service that cannot follow one before it. */
export function reviewServices(clauses: readonly Expression[], { compiler }: Scope): void {
  const keywords = clauses.map((clause) => keywordOf(clause) ?? '');
  for (const [index, { span }] of clauses.entries()) {
    const own = keywords[index] ?? '';
    const rival = keywords.slice(0, index).find((each) => each === own || (KEEPERS.has(each) && KEEPERS.has(own)));
    if (rival === undefined || own === 'ONWARNING') continue;
    const details = { number: C.servicesClash, hint: 'Give each to a definition of its own.' };
    compiler.warn(refusal('services-clash', `${own} cannot follow ${rival} on one definition.`, span, details));
  }
}
