/** Tests of raw bytes. */
const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Undefined unless the bytes are valid UTF-8. A byte-order mark is kept. */
export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  return strictUtf8(bytes) !== undefined;
}

/** Every other character takes fewer units of UTF-16 than bytes of UTF-8. */
export function areAscii(bytes: Uint8Array): boolean {
  return strictUtf8(bytes)?.length === bytes.length;
}
