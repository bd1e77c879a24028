/** Carries values to and from a C function, in the parameters that `c-convention.ts` gives them. */
import { toArray } from '../../engines/javascript/operators/streams.js';
import type { Rows } from '../../ir/operators/meanings.js';
import { present } from '../../language/diagnostics/diagnostic.js';
import { hasLength, isTerminated, registerType } from '../../language/foreign/c-convention.js';
import type { Callable, ExternalParameter, ExternalResult, Signature } from '../../language/foreign/signature.js';
import { typeName } from '../../language/types/names.js';
import { isText, type TextType, type Type } from '../../language/types/type.js';
import { bareBytes } from '../../language/values/encode.js';
import { EclError } from '../../language/values/error.js';
import { toInteger, wrapper } from '../../language/values/integer.js';
import { sizeRange, textSize } from '../../language/values/layout.js';
import { bufferOf, codePointCount } from '../../language/values/text.js';
import { ALL, type Integer, type Value } from '../../language/values/value.js';
import { BadBytes, ByteReader, OutOfBytes } from '../../storage/formats/binary/byte-reader.js';
import { bareDecoder } from '../../storage/formats/binary/decode.js';
import { ffi, ffiType, readMemory, type CFunction } from './ffi.js';

/** The room for a returned row whose record sets no limit. */
const LONGEST_ROW = 2 ** 16;

/** Adds the C arguments for one value. */
type Sender = (value: unknown, args: unknown[]) => void;

interface Receiver {
  /** The first arguments of the call, which the function fills in. */
  readonly outputs: readonly Buffer[];
  readonly read: (returned: unknown) => unknown;
}

export function cCaller({ name, span, parameters, result }: Signature, invoke: CFunction): Callable {
  const senders = parameters.map(sender);
  const { outputs, read } = receiver(result);
  return (values) => {
    const args: unknown[] = [...outputs];
    senders.forEach((send, index) => send(values[index], args));
    for (const output of outputs) output.fill(0);
    const returned = invoke(...args);
    try {
      return read(returned);
    } catch (error) {
      if (!(error instanceof OutOfBytes || error instanceof BadBytes)) throw error;
      const reason = error instanceof BadBytes ? error.message : 'it ends in the middle of a value';
      throw new EclError(`What ${name} returned is not a ${typeName(result.type)}: ${reason}.`, 0, span);
    }
  };
}

function sender({ type, passing, takes }: ExternalParameter): Sender {
  if (takes) return callbackSender(type, takes);
  if (registerType(type)) return (value, args) => args.push(value);
  const bytesOf = passing === 'linked' || passing === 'streamed' ? sizedRows(type) : bareBytes(type);
  return (value, args) => {
    const bytes = bytesOf(value as Value);
    if (passing === 'oldSet') {
      if (value === ALL) throw new EclError('ALL cannot be passed as a set in the old format.');
      args.push((value as Value[]).length);
    } else if (type.kind === 'set') args.push(value === ALL, bytes.length);
    else if (type.kind === 'dataset') args.push(bytes.length);
    else if (hasLength(type))
      args.push(type.kind === 'utf8' ? codePointCount(value as string) : (value as string).length);
    // The platform passes a literal with a zero after it, and published code relies on that. It also keeps an empty
    // buffer from arriving as a null pointer.
    args.push(bufferOf(`${bytes}\0\0`));
  };
}

/** Each row after its size, from which `rows.hpp` makes rows of its own. */
function sizedRows(type: Type): (rows: Value) => string {
  const bytesOf = bareBytes(type.kind === 'dataset' ? type.record : type);
  const size = Buffer.alloc(4);
  const sized = (bytes: string): string => size.toString('latin1', 0, size.writeUInt32LE(bytes.length)) + bytes;
  return (rows) =>
    toArray(rows as Rows)
      .map((row) => sized(bytesOf(row)))
      .join('');
}

function callbackSender(type: Type, takes: readonly Type[]): Sender {
  const koffi = ffi();
  const [returns = '', ...parameters] = [type, ...takes].map((each) => ffiType(present(registerType(each))));
  const pointer = koffi.pointer(koffi.proto(returns, ['void *', ...parameters]));
  const readers = takes.map(registerReader);
  return (value, args) => {
    const callback = (_context: unknown, ...given: unknown[]): unknown =>
      (value as CFunction)(...readers.map((read, index) => read(given[index])));
    args.push(koffi.as(callback, pointer));
  };
}

function registerReader(type: Type): (value: unknown) => unknown {
  if (type.kind !== 'integer') return (value) => value;
  const wrap = wrapper(type);
  return (value) => wrap(typeof value === 'bigint' ? toInteger(value) : (value as Integer));
}

function receiver(result: ExternalResult): Receiver {
  const { type, passing } = result;
  if (type.kind === 'action' || registerType(type)) return { outputs: [], read: registerReader(type) };
  const decode = bareDecoder(type);
  const take = (address: bigint, sizeAt: (address: bigint) => number): Value => {
    const bytes = readMemory(address, sizeAt(address));
    if (address !== 0n && !result.isConstant) ffi().free(address);
    return decode(new ByteReader(bytes));
  };
  if (isText(type) && isTerminated(type)) {
    const sizeAt = (address: bigint): number => terminatedSize(address, textSize(type, 0));
    return { outputs: [], read: (address) => (address ? take(address as bigint, sizeAt) : '') };
  }
  if (type.kind !== 'set' && !hasLength(type)) {
    const { max } = sizeRange(type);
    const output = Buffer.alloc(Number.isFinite(max) ? Math.max(max, 1) : LONGEST_ROW);
    return { outputs: [output], read: () => decode(new ByteReader(output)) };
  }
  const [isAll, length, pointer] = [Buffer.alloc(1), Buffer.alloc(4), Buffer.alloc(8)];
  const unit = passing === 'oldSet' && type.kind === 'set' && type.element ? sizeRange(type.element).min : 1;
  return {
    outputs: type.kind === 'set' && passing !== 'oldSet' ? [isAll, length, pointer] : [length, pointer],
    read() {
      const [count, address] = [length.readUInt32LE(), pointer.readBigUInt64LE()];
      if (address === 0n && count > 0) throw new BadBytes('it has a length, but its pointer is null');
      const value = take(address, () => (isText(type) ? sizeOfText(type, address, count) : count * unit));
      return isAll[0] ? ALL : type.kind === 'qstring' ? (value as string).slice(0, count) : value;
    },
  };
}

function terminatedSize(address: bigint, unit: number): number {
  const { decode } = ffi();
  const read = (at: bigint): number => (unit === 1 ? decode.uint8(at) : decode.uint16(at));
  let size = 0;
  while (read(address + BigInt(size)) !== 0) size += unit;
  return size + unit;
}

/** UTF8 is counted in characters. Each has a byte at least, so reading that many never passes the end. */
function sizeOfText(type: TextType, address: bigint, length: number): number {
  if (type.kind !== 'utf8') return textSize(type, length);
  let size = 0;
  for (let left = length; left > 0;) {
    const bytes = readMemory(address + BigInt(size), left);
    let at = 0;
    for (; at < bytes.length; left--) at += Math.max(Math.clz32(~bytes.readUInt8(at) << 24), 1);
    size += at;
  }
  return size;
}
