// A page holds its scripts and its data compressed, and unpacks each when it is first needed.
import { gunzipSync } from 'fflate';

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function unpack(pack: string): string {
  return new TextDecoder().decode(gunzipSync(bytesOf(pack)));
}

/** Runs a CommonJS module, and gives its exports. */
export function runModule(text: string, require?: (name: string) => unknown): unknown {
  const module = { exports: {} };
  // oxlint-disable-next-line typescript/no-implied-eval -- The text is the page's own script.
  const run = new Function('module', 'exports', 'require', text) as (...values: unknown[]) => void;
  run(module, module.exports, require);
  return module.exports;
}
