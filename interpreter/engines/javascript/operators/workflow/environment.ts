import type { Parts } from '../../../../ir/operator.js';
import * as op from '../../../../ir/operators/index.js';
import { encodeUtf8 } from '../../../../language/values/text.js';
import { Workunit } from '../../workunit/workunit.js';

export function workunitId(_parts: object, { id }: Workunit): string {
  return id;
}

export function optionText({ name }: Parts<typeof op.optionText>, { settings }: Workunit): string {
  return settings.options.get(name.toLowerCase()) ?? '';
}

export function environmentVariable(
  { name, fallback }: Parts<typeof op.environmentVariable>,
  { machine }: Workunit,
): string {
  const value = machine.system.variable(name);
  return value ? encodeUtf8(value) : fallback;
}
