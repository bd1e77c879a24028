import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import { EclError } from '../../language/values/error.js';

export type Library = ReturnType<typeof Koffi.load>;
export type CFunction = (...args: unknown[]) => unknown;

/** As much as a program's main thread usually has. */
const STACK_SIZE = 2 ** 23;

let loaded: typeof Koffi | undefined;

/** The foreign function interface, which is loaded on first use. */
export function ffi(): typeof Koffi {
  if (loaded) return loaded;
  try {
    loaded = createRequire(import.meta.url)('koffi') as typeof Koffi;
  } catch (error) {
    throw new EclError(`Native code cannot be called, since the package koffi does not load: ${messageOf(error)}`);
  }
  if (loaded.config().sync_stack_size !== STACK_SIZE) loaded.config({ sync_stack_size: STACK_SIZE });
  return loaded;
}

/** Undefined if the library has no such symbol. The types are as C++ writes them. */
export function findFunction(
  library: Library,
  symbol: string,
  returns: string,
  parameters: readonly string[],
): CFunction | undefined {
  try {
    return library.func(symbol, ffiType(returns), parameters.map(ffiType));
  } catch (error) {
    if (messageOf(error).startsWith('Cannot find function')) return undefined;
    throw error;
  }
}

export function ffiType(type: string): string {
  if (/[*&>]$/.test(type)) return 'void *';
  return type === 'size32_t' ? 'uint32_t' : type === 'signed char' ? 'int8_t' : type;
}

/** A copy of native memory. */
export function readMemory(address: bigint, size: number): Buffer {
  return size === 0 ? Buffer.alloc(0) : Buffer.from(ffi().decode(address, 'uint8_t', size) as Uint8Array);
}

/** Errors from native addons and from other realms are not instances of Error. */
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}
