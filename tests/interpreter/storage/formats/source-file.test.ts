import { decodeSource } from '../../../../interpreter/storage/formats/source-file.js';

const text = "OUTPUT(U'café');\r\n";
const marked = `\uFEFF${text}`;

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(marked)],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(marked, 'utf16le')],
  ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(marked, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(text, 'latin1')],
  ['Latin-1 after a UTF-8 mark', Buffer.concat([Buffer.from('\uFEFF'), Buffer.from(text, 'latin1')])],
])('reads source in %s', (_encoding, bytes) => {
  expect(decodeSource(bytes)).toBe(text);
});

test('reads an empty file', () => {
  expect(decodeSource(Buffer.alloc(0))).toBe('');
});
