/** JavaScript's end of the calls that queries make. See `sql/expressions/call-outs.ts`. */
import { UTF8, type ScalarType } from '../../../language/types/type.js';
import { sha256 } from '../../../language/values/digest.js';
import { ALL, type Scalar, type Value } from '../../../language/values/value.js';
import { database } from '../../../machine/duckdb/database.js';
import type { Batch, Column } from '../../../storage/database/batch.js';
import { columnOf, valuesOf } from '../../../storage/database/rows.js';
import { hasControls, isAllAscii } from '../../../storage/database/texts.js';
import type { EmitOptions } from '../../javascript/emit/emitter.js';
import { evaluate } from '../../javascript/emit/evaluate.js';
import { fingerprintOf } from '../../reuse-keys.js';
import type { Run } from '../../run.js';
import { BEFORE_ELEMENT, type CallOut } from '../sql/expressions/call-outs.js';
import { refuse } from '../sql/term.js';
import { requireStorable } from './row-batches.js';

/** As many hexadecimal digits as a BIGINT holds. */
const NAME_DIGITS = 15;

/** See `Host.callOut`. Results are kept under their SQL, so the name follows from all that the function depends on. */
export function defineCallOut(run: Run, call: CallOut): string {
  const meaning = run.keyForCode(
    JSON.stringify([fingerprintOf(call.code), call.operands.map(({ id }) => id), call.facts]),
  );
  const name = BigInt(`0x${sha256(meaning).slice(0, NAME_DIGITS)}`);
  const release = database().define(name, answering(call, run.emitOptions));
  // It lasts beyond the run only for a result that is held, and names it.
  run.remember(run.keyForResult(undefined), () => ({ value: name, bytes: 0, name: String(name), release }));
  return `${name}::BIGINT`;
}

function answering(call: CallOut, options: EmitOptions): (operands: Batch) => Column {
  let compute: ((...operands: Scalar[]) => Value) | undefined;
  return (batch) => {
    compute ??= evaluate(call.code, options) as (...operands: Scalar[]) => Value;
    const columns = valuesOf(batch, call.operands);
    const [results, operands] = [new Array<Value>(batch.size), new Array<Scalar>(columns.length)];
    for (let row = 0; row < batch.size; row++) {
      for (let index = 0; index < columns.length; index++) operands[index] = columns[index]?.[row] as Scalar;
      results[row] = compute(...operands);
    }
    return resultsOf(results, call);
  };
}

function resultsOf(results: readonly Value[], { code: { body }, facts }: CallOut): Column {
  const isSet = body.type.kind === 'set';
  const type = isSet ? UTF8 : (body.type as ScalarType);
  const values = (isSet ? results.map(joined) : results) as readonly Scalar[];
  requireStorable(values, type);
  const column = columnOf(values, type);
  if (column.type !== 'VARCHAR') return column;
  const plain = isSet ? columnOf((results as string[][]).flat(), UTF8) : column;
  const isOdd =
    plain.type === 'VARCHAR' && ((facts.isAscii && !isAllAscii(plain)) || (facts.isPrintable && hasControls(plain)));
  return isOdd ? refuse('odd characters from plain ones') : column;
}

function joined(set: Value): string {
  const elements = set as readonly string[];
  if (set === ALL || elements.some((element) => element.includes(BEFORE_ELEMENT))) refuse('this set');
  return elements.length > 0 ? BEFORE_ELEMENT + elements.join(BEFORE_ELEMENT) : '';
}
