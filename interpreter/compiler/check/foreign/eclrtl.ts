/** The entry points of the platform's own libraries that a SERVICE can name. They need no shared object here. */
import type { Workunit } from '../../../engines/javascript/workunit/workunit.js';
import { call } from '../../../ir/build.js';
import type { Node } from '../../../ir/node.js';
import type { Rows } from '../../../ir/operators/meanings.js';
import { routine } from '../../../ir/routine.js';
import { PLATFORM_LIBRARIES, type LibraryTarget } from '../../../language/foreign/signature.js';
import { ACTION, DATA, STRING, type RecordType, type Type } from '../../../language/types/type.js';
import { comparator } from '../../../language/values/compare.js';
import { EclError } from '../../../language/values/error.js';
import { crc32, fnv32, fnv64 } from '../../../language/values/hash.js';
import { toInteger } from '../../../language/values/integer.js';
import { readableText, trimRight } from '../../../language/values/text.js';
import type { Integer } from '../../../language/values/value.js';
import { translator } from '../../../storage/store/translate.js';
import type { Definition } from '../../syntax/tree.js';
import { ungrouped } from '../binding/groups.js';
import { coerce } from '../conversions/coerce.js';
import { checkDataset } from '../core/expect.js';
import { Scope } from '../core/scope.js';
import { callFunction } from '../scopes/functions.js';
import { nativeFunction, nativeName, type NativeForm } from '../scopes/native.js';
import { evaluation } from '../workflow/actions.js';

const compareStrings = comparator(STRING);
const compareData = comparator(DATA);

/** The parameter's own type does the cutting. */
const CASTS = [3, 5, 6, 7].flatMap((size) => [
  { signature: `INTEGER${size} rtlCastInt${size}(INTEGER${size} value)`, run: (value: Integer) => value },
  { signature: `UNSIGNED${size} rtlCastUInt${size}(UNSIGNED${size} value)`, run: (value: Integer) => value },
]);

const CLOCKS = { needsWorkunit: true, volatile: true };
const milliseconds = ({ machine }: Workunit): number =>
  Number(BigInt.asUintN(32, machine.system.nanoseconds() / 1_000_000n));

const ENTRY_POINTS: readonly NativeForm[] = [
  ...CASTS,
  { signature: 'UNSIGNED4 rtlTick()', run: milliseconds, ...CLOCKS },
  { signature: 'UNSIGNED4 msTick()', run: milliseconds, ...CLOCKS },
  {
    signature: 'UNSIGNED8 rtlNano()',
    run: ({ machine }: Workunit) => toInteger(machine.system.nanoseconds()),
    ...CLOCKS,
  },
  { signature: 'UNSIGNED4 rtlRandom()', run: () => Math.floor(Math.random() * 2 ** 32), ...CLOCKS },
  {
    signature: 'UNSIGNED4 rtlSleep(UNSIGNED4 milliseconds)',
    run({ machine }: Workunit, duration: number) {
      machine.system.sleep(duration);
      return 0;
    },
    ...CLOCKS,
  },
  {
    signature: 'UNSIGNED4 rtlDisplay(STRING text)',
    run(workunit: Workunit, text: string) {
      workunit.report({ severity: 'info', code: 'runtime', message: readableText(text), span: workunit.span });
      return 0;
    },
    ...CLOCKS,
  },
  {
    signature: 'rtlFail(INTEGER4 code, VARSTRING message)',
    run(_: Workunit, code: number, message: string) {
      throw new EclError(readableText(message), code);
    },
    needsWorkunit: true,
  },
  { signature: 'INTEGER4 rtlCompareStrStr(STRING a, STRING b)', run: compareStrings },
  { signature: 'INTEGER4 rtlCompareVStrVStr(VARSTRING a, VARSTRING b)', run: compareStrings },
  { signature: 'INTEGER4 rtlCompareDataData(DATA a, DATA b)', run: compareData },
  { signature: 'DATA rtlStrToDataX(DATA bytes)', run: (bytes: string) => bytes },
  { signature: 'UNSIGNED4 rtlTrimStrLen(STRING text)', run: (text: string) => trimRight(text).length },
  {
    signature: 'UNSIGNED4 rtlCrcData(DATA bytes, UNSIGNED4 start)',
    run: (bytes: string, start: number) => crc32(start, bytes),
  },
  {
    signature: 'UNSIGNED4 rtlHash32Data(DATA bytes, UNSIGNED4 start)',
    run: (bytes: string, start: number) => fnv32(start, bytes),
  },
  {
    signature: 'UNSIGNED8 rtlHash64Data(DATA bytes, UNSIGNED8 start)',
    run: (bytes: string, start: Integer) =>
      fnv64(bytes, Number(BigInt(start) >> 32n), Number(BigInt.asUintN(32, BigInt(start)))),
  },
];

/** Gives rows another layout, matching fields by name as the reading of a file does. */
const transformRecord = routine('transformRecord', function* (input: Rows, from: RecordType, to: RecordType): Rows {
  const translate = translator(from, to, {
    missing: () => undefined,
    impossible(reason) {
      throw new EclError(`transformRecord cannot translate these rows: ${reason}.`);
    },
  });
  for (const row of input) yield translate(row);
});

const BY_NAME = new Map(ENTRY_POINTS.map((form) => [nativeName(form), form]));

/** `scope` holds the parameters of `definition`, and `type` is its result. */
export function callBuiltInEntryPoint(
  target: LibraryTarget,
  definition: Definition,
  type: Type,
  scope: Scope,
): Node | undefined {
  if (![undefined, ...PLATFORM_LIBRARIES].includes(target.library)) return undefined;
  const { span } = definition.name;
  const args = (definition.parameters ?? []).map(({ name }) => name);
  if (target.entryPoint === 'transformRecord' && type.kind === 'dataset' && args[0]) {
    const input = ungrouped(checkDataset(args[0], scope));
    return call(transformRecord, type, input, input.type.record, type.record);
  }
  // This entry point copies its argument's bytes, which for rows of the same layout changes nothing.
  if (target.entryPoint === 'rtlStrToDataX' && type.kind === 'dataset' && args[0])
    return coerce(ungrouped(checkDataset(args[0], scope)), type, span);
  const form = BY_NAME.get(target.entryPoint);
  if (!form) return undefined;
  const callee = nativeFunction(form, Scope.root(scope.compiler, scope.folder, false));
  const value = callFunction(callee, args, scope, span) as Node;
  return type === ACTION ? evaluation(value) : coerce(value, type, span);
}
