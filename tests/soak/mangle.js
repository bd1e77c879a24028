// Ways to damage the bytes of a file, as a bad disk, a broken download or a careless edit might.

const WORDS = [
  ...'" \' \\ , ; : < > </ /> [ ] { } ( ) & # % * ? - . $ | = \t \r \n \0 \xff \xc3 \xef\xbb\xbf'.split(' '),
  ...'0 -1 1e999 4294967295 99999999999999999999 null true [] {} "" &#x110000; \\ud800 <![CDATA[ <!-- /*'.split(' '),
  ...[' ', '\xff\xff\xff\xff', '\xff\xff\xff\x7f', '\0\0\0\0', '<!DOCTYPE r [<!ENTITY a "&a;&a;">]>&a;'],
];

const spliced = (text, at, length, insertion = '') => text.slice(0, at) + insertion + text.slice(at + length);

/** Replaces a match of an expression, picked at random, by what `replace` makes of all the matches. */
function withOne(text, expression, { pick }, replace) {
  const matches = [...text.matchAll(expression)];
  const match = pick(matches);
  return match ? spliced(text, match.index, match[0].length, replace(matches)) : text;
}

const DAMAGE = [
  (text, at, { below }) => spliced(text, at, 1, String.fromCharCode(text.charCodeAt(at) ^ (1 << below(8)))),
  (text, at, { below }) => spliced(text, at, 1, String.fromCharCode(below(256))),
  (text, at) => text.slice(0, at),
  (text, at, { below }) => spliced(text, at, 1 + below(20)),
  (text, at, { pick }) => spliced(text, at, 0, pick(WORDS)),
  (text, at, { pick }) => ((word) => spliced(text, at, word.length, word))(pick(WORDS)),
  (text, at, { below }) => spliced(text, at, 0, text.slice(below(text.length)).slice(0, below(80))),
  // Deep nesting, and one huge value.
  (text, at, { below, pick }) => spliced(text, at, 0, text.slice(at, at + 1 + below(8)).repeat(pick([30, 300, 5000]))),
  (text, at, { pick }) =>
    spliced(
      text,
      at,
      0,
      pick(WORDS)
        .slice(0, 4)
        .repeat(pick([40, 2000, 100_000])),
    ),
  // These keep the file well formed, and so get further.
  (text, _, random) =>
    withOne(text, /\d+/g, random, () => random.pick(['0', '-1', '65536', '4294967296', '9'.repeat(30)])),
  (text, _, random) => withOne(text, /\w+/g, random, (words) => random.pick(words)[0]),
  (text, _, random) =>
    withOne(text, /"[^"]*"(?!:)|\[[^[\]]*\]|\{[^{}]*\}/g, random, () => random.pick(['null', '7', '[]', '{}', '"x"'])),
];

/** The bytes with from one to three kinds of damage. */
export function mangle(bytes, random) {
  let text = Buffer.from(bytes).toString('latin1');
  for (let left = random.pick([1, 1, 2, 3]); left > 0; left--)
    text = random.pick(DAMAGE)(text, random.below(text.length), random);
  return Buffer.from(text, 'latin1');
}
