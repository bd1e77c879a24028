import type { TextType } from '../types/type.js';
import { resize, sliceCodePoints } from './text.js';

/** `value[from..to]`, counted from 1. A range that runs past the end is padded, unless it is open. */
export function substringer(type: TextType): (value: string, from: number, to: number | undefined) => string {
  const slice = type.kind === 'utf8' ? sliceCodePoints : sliceUnits;
  return (value, from, to) => {
    const start = Math.max(toInt32(from) - 1, 0);
    if (to === undefined) return slice(value, start);
    const end = Math.max(toInt32(to), start);
    return resize(slice(value, start, end), end - start, type);
  };
}

function sliceUnits(text: string, start: number, end?: number): string {
  return text.slice(start, end);
}

/** The platform holds an index in 32 bits. */
function toInt32(index: number | bigint): number {
  return typeof index === 'number' ? index | 0 : Number(BigInt.asIntN(32, index));
}
