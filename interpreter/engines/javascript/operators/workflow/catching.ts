import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import { ASSERTION_FAILED, EclError } from '../../../../language/values/error.js';
import { toLatin1 } from '../../../../language/values/text.js';
import { unescapeXml } from '../../../../storage/formats/markup/xml-text.js';
import { Workunit } from '../../workunit/workunit.js';
import { outcomeOf } from './items.js';

export function raise({ code, message, span }: Parts<typeof op.raise>): never {
  throw new EclError(message, code, span);
}

export function catching({ input: body, handler }: Parts<typeof op.catching>, workunit: Workunit): unknown {
  const outer = workunit.lastFailure;
  const outcome = outcomeOf(workunit, body);
  if ('value' in outcome) return outcome.value;
  const value = handler();
  workunit.lastFailure = outer;
  return value;
}

export function failCode(_parts: object, { lastFailure }: Workunit): number {
  return lastFailure?.code ?? 0;
}

export function failMessage(_parts: object, { lastFailure }: Workunit): string {
  return toLatin1(lastFailure?.message ?? '');
}

export function partOfMessage({ message, tag }: Parts<typeof op.partOfMessage>): string {
  return textOfTag(message, tag) ?? (tag === 'text' ? message : '');
}

/** The content of the first element of a name, in a text that need not be well-formed XML. */
export function textOfTag(text: string, tag: string): string | undefined {
  const start = text.indexOf(`<${tag}>`);
  const end = text.indexOf(`</${tag}>`, start);
  return start < 0 || end < 0 ? undefined : unescapeXml(text.slice(start + tag.length + 2, end));
}

export function assertsAreChecked(_parts: object, workunit: Workunit): boolean {
  return workunit.isOn('checkasserts', true);
}

export function reportAssertion({ message, span }: Parts<typeof op.reportAssertion>, workunit: Workunit): void {
  workunit.report({ severity: 'error', code: 'runtime', message, span, number: ASSERTION_FAILED });
}

export function constantAssertion({ holds, message, span }: Parts<typeof op.constantAssertion>): void {
  if (!holds) throw new EclError(message(), ASSERTION_FAILED, span);
}
