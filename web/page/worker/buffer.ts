// The build puts this in place of Node.js's global of the same name.
import { Buffer } from 'buffer/index.js';

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
const PIECE_SIZE = 8192;

// oxlint-disable-next-line typescript/unbound-method -- It is called with its buffer.
const { toString } = Buffer.prototype;

// The package replaces bad UTF-8 in another way than Node.js does, and makes a byte string a character at a time.
Buffer.prototype.toString = function (this: Buffer, encoding = 'utf8', start = 0, end = this.length): string {
  if (encoding !== 'utf8' && encoding !== 'latin1') return toString.call(this, encoding, start, end);
  const [from, to] = [Math.min(Math.max(start, 0), this.length), Math.min(end, this.length)];
  const bytes = new Uint8Array(this.buffer, this.byteOffset + from, Math.max(to - from, 0));
  if (encoding === 'utf8') return utf8.decode(bytes);
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + PIECE_SIZE)) as string;
  }
  return text;
};

export { Buffer };
